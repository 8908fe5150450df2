import type { BookInput, Listed } from "./schemas.js";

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

/** Each has a column that must not be sent. */
const rows = Array.from({ length: 100 }, (_, index) => ({
  isbn: `${index}`,
  title: `Volume ${index}`,
  year: 1900 + index,
  isLent: index % 2 === 0,
  cost: index,
}));
/** For the servers that have no response schema. */
export const toListed = ({ isbn, title, year, isLent }: Row): Listed => ({ isbn, title, year, isLent });
export type Row = (typeof rows)[number];

/** The service behind every server. */
export class Shelves {
  greet(): { message: string } {
    return { message: "Hello, world" };
  }

  list(): Row[] {
    return rows;
  }

  has(shelf: string): boolean {
    return holdings.has(shelf);
  }

  find(shelf: string, isbn: string): Holding | undefined {
    return holdings.get(shelf)?.get(isbn);
  }

  /** The version stays, so that the load generator can send the same If-Match again and again. */
  save(holding: Holding, input: BookInput): void {
    holding.input = input;
  }
}
