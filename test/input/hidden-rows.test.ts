import { spawnSync } from "node:child_process";
import { Body } from "guernsey";
import { expect, test } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { ROOT } from "../support/markdown.js";
import { JSON_TYPE, receiver } from "./support.js";

test("wrong rows whose shape cannot be seen fit into a small heap", { timeout: 120_000 }, () => {
  const program = `
    import { Body, createApp, Path, POST } from "guernsey";
    import { z } from "zod";
    import * as mini from "zod/mini";
    const rowsIn = (z) => z.array(z.object(Object.fromEntries([..."abcdefghij"].map((key) => [key, z.string()]))));
    const unwrapped = z.preprocess((body) => body.rows, rowsIn(z));
    const nested = z.object({ rows: z.preprocess((rows) => [rows].flat(), rowsIn(z)) });
    for (const type of [unwrapped, nested, mini.object({ rows: rowsIn(mini) })]) {
      class Root { take() {} }
      Body(type)(Root.prototype, "take", 0);
      POST(Root.prototype, "take", Object.getOwnPropertyDescriptor(Root.prototype, "take"));
      Path("/")(Root);
      const app = await createApp({ resources: [Root] });
      const body = JSON.stringify({ rows: Array(340_000).fill({}) });
      const url = await app.listen({ host: "127.0.0.1", port: 0 });
      const answer = await fetch(url, { method: "POST", body, headers: { "content-type": "application/json" } });
      console.log(answer.status, (await answer.json()).issues[0].path.join("."));
      await app.close();
    }`;
  const flags = ["--max-old-space-size=128", "--input-type=module", "--eval", program];
  const { stdout, stderr } = spawnSync(process.execPath, flags, { cwd: `${ROOT}/test`, encoding: "utf8" });
  expect(stdout, stderr).toBe("400 0.a\n400 rows.0.a\n400 rows.0.a\n");
});

test("a large body that is right is converted once, and a small one still tells all its issues", async () => {
  const doubleInPlace = (rows) => rows.map((row) => Object.assign(row, { n: row.n * 2 }));
  const receive = await receiver(Body(z.preprocess(doubleInPlace, z.array(z.object({ n: z.number() })))));
  const rows = Array(9000).fill({ n: "1" });
  expect(await receive("x", JSON.stringify(rows), JSON_TYPE)).toEqual(Array(9000).fill({ n: 2 }));
  expect((await receive("x", "[{},{},{}]", JSON_TYPE)).issues).toHaveLength(3);
});

test("an asynchronous check of a large body is awaited", async () => {
  const Rows = mini.array(mini.number()).check(mini.refine(async ([first]) => first > 0, "Too small"));
  const receive = await receiver(Body(Rows));
  expect(await receive("x", JSON.stringify(Array(9000).fill(1)), JSON_TYPE)).toHaveLength(9000);
  expect((await receive("x", JSON.stringify(Array(9000).fill(0)), JSON_TYPE)).issues).toEqual([
    { in: "body", path: [], message: "Too small" },
  ]);
});
