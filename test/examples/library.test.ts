import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { EventSource } from "eventsource";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";

const MAIN = fileURLToPath(new URL("../../examples/library/dist/main.js", import.meta.url));
const MEMBER = { authorization: "Bearer member-token" };
const LIBRARIAN = { authorization: "Bearer librarian-token" };
const BOOK = { title: "The Toilers of the Sea", authors: ["Victor Hugo"], year: 1866 };

let child: ChildProcess;
let base: string;

beforeAll(async () => {
  child = spawn(process.execPath, [MAIN], { env: { ...process.env, PORT: "0" }, stdio: ["ignore", "pipe", "inherit"] });
  const [output] = await once(child.stdout, "data");
  base = /http:\/\/\S+\/branches/.exec(output)[0];
});
afterAll(() => child.kill("SIGKILL"));

const bookUrl = (number, branch = "central") => `${base}/${branch}/shelves/fiction/books/978000000000${number}`;
const put = (url, book, headers) =>
  fetch(url, {
    method: "PUT",
    body: JSON.stringify(book),
    headers: { ...LIBRARIAN, "content-type": "application/json", ...headers },
  });
const create = (url) => put(url, BOOK, { "if-none-match": "*" });

test("anyone may see the branches, and the mapper answers for an unknown one", async () => {
  expect(await (await fetch(base)).json()).toEqual(["central", "harbour"]);
  expect(await (await fetch(`${base}/harbour`)).json()).toEqual({ name: "harbour", shelves: ["fiction"] });
  const unknown = await fetch(`${base}/moon`);
  expect(await unknown.json()).toMatchObject({ status: 404, detail: 'There is no branch "moon".' });
});

test("shelves need a token, and writes need a librarian's", async () => {
  const anonymous = await fetch(`${bookUrl(0)}/cover`);
  expect([anonymous.status, anonymous.headers.get("www-authenticate")]).toEqual([401, 'Bearer realm="library"']);
  const forged = await fetch(base, { headers: { authorization: "Bearer guess" } });
  expect([forged.status, forged.headers.get("www-authenticate")]).toEqual([401, 'Bearer error="invalid_token"']);
  expect((await put(bookUrl(0), BOOK, { ...MEMBER, "if-none-match": "*" })).status).toBe(403);
});

test("a book is created, revalidated, changed and withdrawn, always under a condition", async () => {
  const url = bookUrl(1);
  expect((await put(url, BOOK)).status).toBe(428);
  const created = await create(url);
  const etag = created.headers.get("etag");
  expect([created.status, created.headers.get("location")]).toEqual([201, url]);
  expect((await fetch(url, { headers: { ...MEMBER, "if-none-match": etag } })).status).toBe(304);

  const changed = await put(url, { ...BOOK, year: 1867 }, { "if-match": etag });
  expect(changed.status).toBe(204);
  expect((await put(url, BOOK, { "if-match": etag })).status).toBe(412);
  const listed = await fetch(`${base}/central/shelves/fiction?author=Victor+Hugo`, { headers: MEMBER });
  expect(await listed.json()).toEqual([{ ...BOOK, year: 1867, isbn: "9780000000001" }]);

  const headers = { ...LIBRARIAN, "if-match": changed.headers.get("etag") };
  expect((await fetch(url, { method: "DELETE", headers })).status).toBe(204);
  expect((await fetch(url, { headers: MEMBER })).status).toBe(404);
});

test("zod's issues come back with their paths", async () => {
  const book = await put(bookUrl(2), { title: "", authors: [7] }, { "if-none-match": "*" });
  expect((await book.json()).issues.map(({ path }) => path)).toEqual([["title"], ["authors", 0]]);
  const list = await fetch(`${base}/central/shelves/fiction?limit=0`, { headers: MEMBER });
  expect(await list.json()).toMatchObject({ status: 400, issues: [{ in: "query", path: ["limit"] }] });
});

test("a cover is uploaded and read back, four locators deep", async () => {
  await create(bookUrl(3));
  const upload = (type) => {
    const body = new FormData();
    body.set("image", new File([Uint8Array.of(137, 80, 78, 71)], "cover.png", { type }));
    return fetch(`${bookUrl(3)}/cover`, { method: "POST", body, headers: LIBRARIAN });
  };
  expect((await upload("text/html")).status).toBe(400);
  expect((await fetch(`${bookUrl(3)}/cover`, { headers: MEMBER })).status).toBe(404);
  expect((await upload("image/png")).status).toBe(204);
  const cover = await fetch(`${bookUrl(3)}/cover`, { headers: MEMBER });
  expect(cover.headers.get("content-type")).toBe("image/png");
  expect([...new Uint8Array(await cover.arrayBuffer())]).toEqual([137, 80, 78, 71]);
});

test("the news stream announces a new book, and does not keep the service from stopping", async () => {
  const news = new EventSource(`${base}/harbour/news`);
  onTestFinished(() => news.close());
  await once(news, "open");
  const [[event]] = await Promise.all([once(news, "shelved"), create(bookUrl(4, "harbour"))]);
  expect([event.lastEventId, JSON.parse(event.data)]).toEqual(["1", { ...BOOK, isbn: "9780000000004" }]);
  child.kill("SIGTERM");
  expect(await once(child, "exit")).toEqual([0, null]);
});
