import { Body } from "guernsey";
import { expect, test } from "vitest";
import { MULTIPART, receiver } from "./support.js";

test("a multipart body that was saved with a byte order mark keeps its first part", async () => {
  const part = (name) => `--XX\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${name}\r\n`;
  const receive = await receiver(Body(Object));
  expect(await receive("x", `\uFEFF${part("a")}${part("b")}--XX--\r\n`, MULTIPART)).toEqual({ a: "a", b: "b" });
});
