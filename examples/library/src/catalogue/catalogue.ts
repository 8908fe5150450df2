import { randomUUID } from "node:crypto";
import { SseBroadcaster } from "guernsey";
import type { Book, Loan } from "./book.js";

/** The catalogue knows nothing of statuses; a mapper makes this a 404. */
export class NotInCatalogueError extends Error {}

export interface Holding {
  readonly book: Book;
  readonly version: string;
  readonly modified: Date;
  cover?: Blob | undefined;
  loan?: Loan | undefined;
}

export class Branch {
  readonly news = new SseBroadcaster<Book>();
  readonly #shelves: Map<string, Map<string, Holding>>;
  #lastEventId = 0;

  constructor(shelves: string[]) {
    this.#shelves = new Map(shelves.map((name) => [name, new Map()]));
  }

  get shelfNames(): string[] {
    return [...this.#shelves.keys()];
  }

  shelf(name: string): Map<string, Holding> {
    return this.#shelves.get(name) ?? missing(`shelf "${name}"`);
  }

  holding(shelf: string, isbn: string): Holding {
    return this.shelf(shelf).get(isbn) ?? missing(`book ${isbn}`);
  }

  /** Gives the new holding, and whether it is the book's first. */
  shelve(shelf: string, book: Book): { holding: Holding; created: boolean } {
    const before = this.shelf(shelf).get(book.isbn);
    const holding = { ...before, book, version: randomUUID(), modified: new Date() };
    this.shelf(shelf).set(book.isbn, holding);
    this.#announce("shelved", book);
    return { holding, created: !before };
  }

  withdraw(shelf: string, isbn: string): void {
    const { book } = this.holding(shelf, isbn);
    this.shelf(shelf).delete(isbn);
    this.#announce("withdrawn", book);
  }

  #announce(event: string, book: Book): void {
    this.news.broadcast({ id: ++this.#lastEventId, event, data: book });
  }
}

/** The library's data, in memory. */
export class Catalogue {
  readonly #branches = new Map([
    ["central", new Branch(["fiction", "history"])],
    ["harbour", new Branch(["fiction"])],
  ]);

  get branchNames(): string[] {
    return [...this.#branches.keys()];
  }

  branch(name: string): Branch {
    return this.#branches.get(name) ?? missing(`branch "${name}"`);
  }
}

function missing(what: string): never {
  throw new NotInCatalogueError(`There is no ${what}.`);
}
