import { z } from "zod";

export const BookInput = z.object({
  title: z.string().min(1),
  year: z.number().int(),
  summary: z.string(),
  tags: z.array(z.string()),
  authors: z.array(z.object({ name: z.string(), born: z.number().int() })),
});
export type BookInput = z.infer<typeof BookInput>;

export const Listed = z.object({ isbn: z.string(), title: z.string(), year: z.number().int(), isLent: z.boolean() });
export type Listed = z.infer<typeof Listed>;
