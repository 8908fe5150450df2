import { z } from "zod";

export const BookInput = z.object({
  title: z.string().min(1).max(200),
  authors: z.array(z.string().min(1)).min(1),
  year: z.number().int().optional(),
});
export type BookInput = z.infer<typeof BookInput>;

export const Book = BookInput.extend({ isbn: z.string() });
export type Book = z.infer<typeof Book>;
