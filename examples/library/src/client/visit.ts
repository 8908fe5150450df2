import type { ClientOptions } from "guernsey/client";
import { createApi } from "./api.js";

/** A librarian's visit through the generated client, in Node or in a browser. Gives what happened. */
export async function visit(url: string, options?: ClientOptions): Promise<string[]> {
  const api = createApi(url, { ...options, headers: { authorization: "Bearer librarian-token" } });
  const branch = api.branches().branch("central");
  const shelf = branch.shelf("history");
  const { value: news } = await branch.news();
  const log: string[] = [];

  for (const [index, title] of ["Herm", "Sark", "Alderney"].entries())
    await shelf.book(`978000000000${index}`).write({ title, authors: ["Anon"] }, { onlyIfMissing: true });
  for await (const { event, data } of news) {
    log.push(`${event} ${data.title}`);
    break;
  }

  // Both changes land, in whichever order they arrive.
  const book = shelf.book("9780000000000");
  await Promise.all([
    book.update((current) => ({ ...current, title: "Herm and Jethou" })),
    book.update((current) => ({ ...current, year: 1951 })),
  ]);
  const read = await book.read();
  const again = await book.read({ onlyIfChanged: read });
  log.push(`read ${read.value.title}, ${read.value.year}, then ${again.status}`);

  for await (const { title } of shelf.paginate({ query: { author: "Anon", limit: 2 } })) log.push(`listed ${title}`);
  for await (const { isbn } of (await shelf.inventoryItems()).value) log.push(`counted ${isbn}`);

  for (const idempotencyKey of ["first", "first", "second"]) {
    const loan = await book.loans().borrow({ idempotencyKey, expect: [423] });
    log.push(loan.status === 423 ? `refused, with only ${Object.keys(loan.value)}` : `lent to ${loan.value.borrower}`);
  }

  await book.cover().upload({ image: new Blob([Uint8Array.of(137, 80, 78, 71)], { type: "image/png" }) });
  log.push(`cover of ${(await book.cover().read()).value.length} bytes`);
  const missing = await shelf.book("9789999999999").read({ expect: [404] });
  if (missing.status === 404) log.push(`missing: ${missing.value.title}`);
  return log;
}
