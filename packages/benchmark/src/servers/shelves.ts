import { z } from "zod";

export const BookInput = z.object({
  title: z.string().min(1),
  year: z.number().int(),
  summary: z.string(),
  tags: z.array(z.string()),
  authors: z.array(z.object({ name: z.string(), born: z.number().int() })),
});
export type BookInput = z.infer<typeof BookInput>;

export interface Holding {
  readonly title: string;
  readonly version: string;
  readonly modified: Date;
  input?: BookInput;
}

export interface Offer {
  readonly shelf: string;
  readonly isbn: string;
  readonly title: string;
  readonly currency: string;
}

const holdings = new Map<string, Map<string, Holding>>([
  [
    "fiction",
    new Map([
      ["9780140449", { title: "The Toilers of the Sea", version: "v7", modified: new Date("2024-02-20T10:00:00Z") }],
    ]),
  ],
]);

/** The service behind every server. */
export class Shelves {
  greet(): { message: string } {
    return { message: "Hello, world" };
  }

  find(shelf: string, isbn: string): Holding | undefined {
    return holdings.get(shelf)?.get(isbn);
  }

  /** The version stays, so that the load generator can send the same If-Match again and again. */
  save(holding: Holding, input: BookInput): void {
    holding.input = input;
  }
}

export function roleOf(authorization: string | undefined): string | undefined {
  return authorization === "Bearer reader" ? "reader" : authorization === "Bearer guest" ? "guest" : undefined;
}
