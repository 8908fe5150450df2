import { expect, test } from "vitest";
import { onBothServices } from "./databases.js";
import { get, list, pages, put, remove } from "./requests.js";

onBothServices((at, run) => {
  const fill = (container: string, items: Record<string, string | Uint8Array>) =>
    Promise.all(Object.entries(items).map(([name, body]) => put(at(`${container}/${name}`), body)));
  const xml = async (url: string) => (await get(url)).text.replace(/^<\?xml.*?\?>\s*/, "").trim();

  test("listings are XML by default and JSON on request", async () => {
    const before = Date.now();
    const { etag } = await put(at("a/%3C&%3E"), "héllo", { "content-type": "text/plain" });
    const digest = etag.slice(1, -1);
    const { body, entries } = await list(at("a"));
    const [uri = "", lastModified] = [entries[0]?.uri, entries[0]?.lastModified];
    expect(body).toEqual({
      name: "a",
      uri: at("a"),
      items: [{ name: "<&>", uri, mimeType: "text/plain", size: 6, digest, lastModified }],
    });
    expect(Date.parse(`${lastModified}`)).toBeGreaterThanOrEqual(before);
    expect((await list(at("?limit=1"))).body).toEqual({ containers: [{ name: "a", uri: at("a") }] });

    expect((await get(at("a"))).headers).toMatchObject({
      "content-type": expect.stringMatching(/^application\/xml/),
      vary: "Accept",
    });
    expect(await xml(at("?limit=1"))).toBe(
      `<containers><container><name>a</name><uri>${at("a")}</uri></container></containers>`,
    );
    expect(await xml(at("a"))).toBe(
      `<container><name>a</name><uri>${at("a")}</uri><item><name>&lt;&amp;&gt;</name>` +
        `<uri>${uri.replace("&", "&amp;")}</uri><mimeType>text/plain</mimeType><size>6</size>` +
        `<digest>${digest}</digest><lastModified>${lastModified}</lastModified></item></container>`,
    );
    expect((await get(at("a"), { accept: "text/csv" })).status).toBe(406);
  });

  test("links lead through all pages, and the last page has none", async () => {
    await fill("paged", { a: "", b: "", c: "", d: "" });
    expect(await pages(at("paged?limit=3"))).toEqual([["a", "b", "c"], ["d"]]);
    expect((await pages(at("paged?limit=2"))).join("|")).toBe("a,b|c,d");
    expect(await pages(at("?limit=1"))).toEqual((await list(at(""))).names.map((name) => [name]));
  });

  test("changes between pages neither repeat nor skip an item", async () => {
    await fill("moving", { b: "", c: "", d: "", e: "" });
    const { next } = await list(at("moving?limit=2"));
    await Promise.all([remove(at("moving/b")), remove(at("moving/c")), put(at("moving/a"))]);
    expect(await pages(`${next}`)).toEqual([["d", "e"]]);
  });

  test("a page holds at most 1,000 entries, and a search reaches beyond them", async () => {
    await fill("long", { 1000: "needle", 1001: "hay", 1500: "needle", 2000: "needle" });
    // The rest are copies of the hay.
    const copy = (table: string, columns: string) => `insert into ${table}
      with recursive n(i) as (select 1002 union all select i + 1 from n where i < 1999)
      select container, cast(i as text), ${columns} from n, ${table} where container = 'long' and name = '1001' and i <> 1500;`;
    await run(copy("items", "mime_type, size, digest, modified_ms") + copy("contents", "small, upload"));
    for (const query of ["", "?limit=5000", "?limit="]) {
      expect((await pages(at(`long${query}`))).map((page) => page.length)).toEqual([1000, 1]);
    }
    expect(await pages(at("long?search=needle&limit=2"))).toEqual([["1000", "1500"], ["2000"]]);
  });

  test.each(["limit=0", "limit=-1", "limit=1.5", "limit=many", "after=%00", `search=${"a".repeat(257)}`])(
    "the query %s is 400, and the answer names the parameter",
    async (query) => {
      const { status, text } = await get(at(`a?${query}`));
      expect(status).toBe(400);
      expect(text).toContain(query.split("=")[0]);
    },
  );

  test.each([
    ["end", ["binary", "text"]],
    ["The", ["text"]],
    ["the", []],
    ["%", ["signs"]],
    ["_", ["signs"]],
    ["\\", ["signs"]],
    ["' +", ["signs"]],
    ["日本", ["signs"]],
    ["\0e", ["binary"]],
    ["text", []],
    ["", ["binary", "empty", "signs", "text"]],
  ])("a search for %j finds %j", async (text, names) => {
    const binary = Buffer.concat([Buffer.from([0xff, 0xfe, 0]), Buffer.from("end")]);
    await fill("search", { text: "The end", signs: "5% _ \\ ' + 日本語", empty: "", binary });
    await fill("search2", { other: "The end" });
    expect((await list(at(`search?search=${encodeURIComponent(text)}`))).names).toEqual(names);
  });

  test("a search finds text at the very end of large items", async () => {
    const large = (end: string) => "x".repeat(9 * 1024 * 1024) + end;
    await fill("large", { a: large("end"), b: large("en"), c: "end", d: large("end") });
    expect((await list(at("large?search=end"))).names).toEqual(["a", "c", "d"]);
  });
});
