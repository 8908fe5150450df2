import { z } from "zod";

export const BookInput = z
  .object({
    title: z.string().min(1).max(200),
    authors: z.array(z.string().min(1)).min(1),
    year: z.number().int().optional(),
  })
  .meta({ id: "BookInput" });
export type BookInput = z.infer<typeof BookInput>;

export const Book = BookInput.extend({ isbn: z.string() }).meta({ id: "Book" });
export type Book = z.infer<typeof Book>;

export const Loan = z.object({ borrower: z.string(), due: z.date() }).meta({ id: "Loan" });
export type Loan = z.infer<typeof Loan>;

/** What one member may know of another's loan. */
export const OnLoan = Loan.pick({ due: true }).meta({ id: "OnLoan" });
