import { Readable } from "node:stream";
import fc from "fast-check";
import { BodyLimit, Multipart, Path, POST } from "guernsey";
import { expect, test } from "vitest";
import { propertyOptions } from "../support/properties.js";
import { serve } from "../support/server.js";
import { openSocket, settled, until } from "../support/wire.js";

let seen = [];
let gate: Promise<void>;

@Path("/")
class Uploads {
  @POST @Path("all") async all(parts: Multipart) {
    const all = [];
    for await (const { name, fileName, text } of parts) all.push({ name, fileName, text: await text() });
    return all;
  }
  @POST @Path("names") async names(parts: Multipart) {
    const names = [];
    for await (const { name } of parts) names.push(name);
    return names;
  }
  @POST @Path("first") async first(parts: Multipart) {
    for await (const { name } of parts) return name;
  }
  @POST @Path("watch") @BodyLimit(2 ** 30) async watch(parts: Multipart) {
    try {
      for await (const part of parts) {
        await gate;
        for await (const bytes of part.stream()) seen.push(bytes.length);
      }
    } catch (error) {
      seen.push(error.message);
    }
  }
}

const TYPE = { "content-type": "multipart/form-data; boundary=XX" };
const opening = (disposition, more = "") => `--XX\r\nContent-Disposition: form-data; ${disposition}\r\n${more}\r\n`;
const field = (name, content) => `${opening(`name="${name}"`)}${content}\r\n`;
const END = "--XX--\r\n";

test.each([
  ['name=a; filename="C:\\docs\\x.txt"', { name: "a", fileName: "x.txt" }],
  ['name="a"; filename="../../etc/x"', { name: "a", fileName: "x" }],
  ['name="a"; filename=".."', { name: "a", fileName: "" }],
  ['filename="x; name=b"; NAME="a%22\\"b"', { name: 'a""b', fileName: "x; name=b" }],
  ["name=a; filename=e.txt; filename*=UTF-8''%C3%A9.txt", { name: "a", fileName: "é.txt" }],
])("a part with %s is named %j", async (disposition, names) => {
  const { post } = await serve([Uploads]);
  expect((await post("/all", `${opening(disposition)}x\r\n${END}`, TYPE)).json).toEqual([{ ...names, text: "x" }]);
});

test("a part's own charset is honoured", async () => {
  const { post } = await serve([Uploads]);
  const body = `${opening("name=a", "Content-Type: text/plain; charset=iso-8859-1\r\n")}é\r\n${END}`;
  expect((await post("/all", Buffer.from(body, "latin1"), TYPE)).json[0].text).toBe("é");
});

test.each([
  ["no end", field("a", "x"), 400, /multipart body is not valid/],
  ["no parts at all", "hello", 400, /multipart body is not valid/],
  ["bare line feeds", (field("a", "x") + END).replaceAll("\r", ""), 400, /multipart body is not valid/],
  ["a part without a name", `${opening("x=1")}x\r\n${END}`, 400, /Content-Disposition/],
  ["a part without headers", `--XX\r\nx\r\n${END}`, 400, /no headers/],
  ["base64", `${opening("name=a", "Content-Transfer-Encoding: base64\r\n")}eA==\r\n${END}`, 415, /base64/],
  ["too many parts", field("a", "x").repeat(1001) + END, 413, /1000 parts \(limits\.parts\)/],
])("a body with %s is refused", async (_, body, status, detail) => {
  const { post } = await serve([Uploads]);
  for (const path of ["/all", "/names"]) {
    expect((await post(path, body, TYPE)).json).toMatchObject({ status, detail: expect.stringMatching(detail) });
  }
});

test("a Content-Type without a boundary, or of another kind, is refused", async () => {
  const { post } = await serve([Uploads]);
  expect((await post("/all", END, { "content-type": "multipart/form-data" })).json.detail).toMatch(/no boundary/);
  expect((await post("/all", "{}", { "content-type": "application/json" })).status).toBe(415);
});

test("parts can be skipped and left unread, and the connection serves on", async () => {
  const { port } = await serve([Uploads]);
  const wire = await openSocket(port);
  const body = field("a", "x".repeat(400_000)) + field("b", "y".repeat(400_000)) + END;
  for (const path of ["/first", "/names"])
    wire.request(`POST ${path}`, { ...TYPE, "content-length": body.length }, body);
  await wire.sees(/\["a","b"\]/);
  expect(wire.statuses()).toEqual([200, 200]);
});

test("a file is read as it arrives, no faster than the method takes it, and a disconnect fails it", async () => {
  const { port } = await serve([Uploads]);
  const wire = await openSocket(port);
  let open: () => void;
  seen = [];
  gate = new Promise((resolve) => {
    open = resolve;
  });
  wire.request("POST /watch", { ...TYPE, "content-length": 2 ** 29 }, opening("name=f; filename=f"));
  for (let count = 0; count < 64; count++) wire.write(Buffer.alloc(2 ** 20));
  expect(await settled(() => wire.socket.writableLength)).toBeGreaterThan(2 ** 25);
  open();
  await until(() => wire.socket.writableLength === 0 && seen.length > 0);
  wire.socket.destroy();
  await until(() => seen.includes("The body broke off before its end."));
});

const pieces = fc.string({
  unit: fc.constantFrom("\r", "\n", "\r\n", "-", "--X", "\r\n--X-", "a", "b".repeat(20_000)),
  maxLength: 6,
});
const cuts = fc.array(fc.oneof(fc.integer({ min: 1, max: 60 }), fc.integer({ min: 1, max: 70_000 })), {
  maxLength: 40,
});

function inject(app, url, body, lengths) {
  let at = 0;
  const chunks = [...lengths, body.length].map((length) => {
    at += length;
    return Buffer.from(body.slice(at - length, at));
  });
  const payload = Readable.from(chunks.filter(({ length }) => length > 0));
  return app.inject({ method: "POST", url, payload, headers: TYPE });
}

test("parts come out the same wherever the body is cut into chunks", async () => {
  const { app } = await serve([Uploads]);
  const property = fc.asyncProperty(fc.array(pieces, { maxLength: 5 }), cuts, async (texts, lengths) => {
    const body = texts.map((text, index) => field(index, text)).join("") + END;
    expect((await inject(app, "/all", body, lengths)).json()).toEqual(
      texts.map((text, index) => ({ name: `${index}`, text })),
    );
    expect((await inject(app, "/names", body, lengths)).json()).toHaveLength(texts.length);
  });
  await fc.assert(property, { ...propertyOptions, timeout: 3000, endOnFailure: true });
});

test("a damaged body is answered, and never with a 500", async () => {
  const { app } = await serve([Uploads]);
  const scraps = [
    "--XX",
    "\r\n--XX",
    "--",
    "-",
    "\r\n",
    "\r\n\r\n",
    " ",
    "x: y",
    "z".repeat(40_000),
    opening("name=a"),
    field("b", ""),
    END,
  ];
  const bodies = fc.string({ unit: fc.constantFrom(...scraps), minLength: 1 });
  const property = fc.asyncProperty(bodies, cuts, fc.constantFrom("/all", "/names"), async (body, lengths, path) => {
    expect([200, 400]).toContain((await inject(app, path, body, lengths)).statusCode);
  });
  await fc.assert(property, { ...propertyOptions, timeout: 3000, endOnFailure: true });
});
