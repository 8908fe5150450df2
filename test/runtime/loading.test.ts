import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { ROOT } from "../support/markdown.js";

const PROGRAM = `
  import { createRequire } from "node:module";
  import { createApp, Path, POST } from "guernsey";
  class Echo { write(body) { return body; } }
  Reflect.defineMetadata("design:paramtypes", [Object], Echo.prototype, "write");
  POST(Echo.prototype, "write", Object.getOwnPropertyDescriptor(Echo.prototype, "write"));
  Path("a")(Echo);
  const app = await createApp({ resources: [Echo] });
  const { cache } = createRequire(import.meta.url);
  const post = async (type, payload) => {
    const { body } = await app.inject({ method: "POST", url: "/a", headers: { "content-type": type }, payload });
    console.log(body, ["parse-xml", "busboy"].filter((name) => Object.keys(cache).join().includes(name)).join());
  };
  await post("application/json", '{"a":"1"}');
  await post("application/xml", "<x><a>2</a></x>");
  await post("multipart/form-data; boundary=b", '--b\\r\\nContent-Disposition: form-data; name="a"\\r\\n\\r\\n3\\r\\n--b--');
`;

test("the XML and multipart parsers are loaded by the first body that needs them", async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "-e", PROGRAM], { cwd: ROOT });
  expect(stdout).toBe('{"a":"1"} \n{"a":"2"} parse-xml\n{"a":"3"} parse-xml,busboy\n');
});

test("with source maps, the bundle's stack frames name its modules", async () => {
  const program = `import { EntityTag } from "guernsey"; try { new EntityTag(1) } catch ({ stack }) { console.log(stack) }`;
  const flags = ["--enable-source-maps", "--input-type=module", "-e", program];
  const { stdout } = await promisify(execFile)(process.execPath, flags, { cwd: ROOT });
  expect(stdout).toMatch(/at new EntityTag .*conditional\/entity-tag\.js:\d+/);
});
