import { randomBytes } from "node:crypto";
import { request } from "node:http";
import { expect, test } from "vitest";
import { onBothServices } from "./databases.js";
import { get, put, remove, send } from "./requests.js";

const LIMIT = 5 * 2 ** 30;

onBothServices((at) => {
  test("an item is created, replaced and deleted", async () => {
    const url = at("life/a/b.txt");
    const created = await put(url, "one");
    expect(created).toMatchObject({ status: 201, headers: { location: url } });
    expect(await get(url)).toMatchObject({ status: 200, text: "one", etag: created.etag });
    const replaced = await put(url, "two");
    expect(replaced.status).toBe(204);
    expect(await get(url)).toMatchObject({ text: "two", etag: replaced.etag });
    expect((await remove(url)).status).toBe(204);
    for (const method of ["GET", "HEAD", "DELETE"]) expect((await send(method, url)).status).toBe(404);
  });

  test.each([
    "text/plain",
    "application/json",
    "application/xml",
    "application/x-www-form-urlencoded",
    "multipart/form-data; boundary=x",
    "text/plain; charset=no-such-charset",
    'Text/HTML;Charset="ISO-8859-1"',
  ])("any bytes come back as they were sent, with the type %s", async (type) => {
    const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => 255 - byte));
    await put(at("types/item"), bytes, { "content-type": type });
    for (const accept of ["*/*", "image/png"]) {
      expect(await get(at("types/item"), { accept })).toMatchObject({ bytes, headers: { "content-type": type } });
    }
  });

  test("an item sent without a type is application/octet-stream", async () => {
    await put(at("types/none"), "text");
    expect((await get(at("types/none"))).headers["content-type"]).toBe("application/octet-stream");
  });

  test.each(["nonsense", "text/*", "*/*"])("the type %s is refused", async (type) => {
    expect((await put(at("refused/item"), "text", { "content-type": type })).status).toBe(400);
    expect((await get(at("refused"))).status).toBe(404);
  });

  test("an item may be empty", async () => {
    expect((await put(at("sizes/empty"))).status).toBe(201);
    expect(await get(at("sizes/empty"))).toMatchObject({ status: 200, text: "" });
  });

  test("an item may hold more than 32 MiB, and one byte more than 5 GiB is 413", async () => {
    const bytes = randomBytes(32 * 1024 * 1024 + 1);
    expect((await put(at("sizes/full"), bytes)).status).toBe(201);
    const status = await new Promise((resolve, reject) => {
      const upload = request(at("sizes/full"), { method: "PUT", headers: { "content-length": LIMIT + 1 } });
      upload.on("error", reject).on("response", ({ statusCode }) => {
        resolve(statusCode);
        upload.destroy();
      });
      upload.flushHeaders();
    });
    expect(status).toBe(413);
    expect((await get(at("sizes/full"))).bytes.equals(bytes)).toBe(true);
  });

  test("a part of an upload does not replace the item", async () => {
    await put(at("parts/item"), "whole");
    expect((await put(at("parts/item"), "le", { "content-range": "bytes 3-4/5" })).status).toBe(400);
    expect((await get(at("parts/item"))).text).toBe("whole");
  });

  test("the tag is strong, and depends on type and bytes alone", async () => {
    const tag = async (name: string, type: string, text: string) =>
      (await put(at(`tags/${name}`), text, { "content-type": type })).etag;
    const first = await tag("1", "text/x", "yz");
    expect(first).toMatch(/^"[^"]{20,}"$/);
    expect(await tag("2", "text/x", "yz")).toBe(first);
    const others = [await tag("1", "text/x", "zy"), await tag("1", "text/y", "yz"), await tag("1", "text/xy", "z")];
    expect(new Set([first, ...others]).size).toBe(4);
  });

  test("HEAD gives the headers of GET", async () => {
    await put(at("head/item"), "héllo", { "content-type": "text/plain" });
    const ofItem = ({ date, connection, "keep-alive": _, ...rest }: Record<string, string>) => rest;
    const head = await send("HEAD", at("head/item"));
    expect(ofItem(head.headers)).toEqual(ofItem((await get(at("head/item"))).headers));
    expect(head.headers).toMatchObject({ "content-length": "6", "cache-control": "no-cache" });
  });
});
