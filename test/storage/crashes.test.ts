import { expect, test } from "vitest";
import { onBothDatabases } from "./databases.js";
import { get, list, put, together } from "./requests.js";

const WRITERS = 4;

/** Type, length and every byte depend on the version, so that no mix of two versions passes for one. */
const typeOf = (version: number) => `application/x-version-${version}`;
const bytesOf = (version: number) => Buffer.alloc(50_000 + (version % 7) * 60_000, `${version},`);

onBothDatabases((createDatabase) => {
  test("kill -9 during writes, ten times over, loses no acknowledged write and tears no item", async () => {
    const database = await createDatabase();
    const acknowledged = new Map<string, number>();
    const tags = new Map<number, string>();
    const read = new Set<string>();
    let versions = 0;
    let service = await database.serve();

    for (let round = 0; round < 10; round++) {
      const container = `${service.url}/containers/c`;
      let untilKill = 12 + round;
      await together(WRITERS, async (writer) => {
        for (let turn = 0; ; turn++) {
          const version = ++versions;
          const name = turn % 2 ? `new-${version}` : `replaced-${writer}`;
          const answer = await put(`${container}/${name}`, bytesOf(version), { "content-type": typeOf(version) }).catch(
            () => undefined,
          );
          if (!answer) return;
          expect([201, 204]).toContain(answer.status);
          acknowledged.set(name, version);
          tags.set(version, answer.etag);
          if (--untilKill === 0) setTimeout(service.stop, round, "SIGKILL");
        }
      });
      expect(untilKill).toBeLessThanOrEqual(0);
      expect(await service.stop("SIGKILL")).toBeNull();

      service = await database.serve();
      const { names, entries } = await list(`${service.url}/containers/c`);
      expect(names).toEqual(expect.arrayContaining([...acknowledged.keys()]));
      for (const { name, uri, digest } of entries) {
        // An item that is written once is read after the next kill, and after the last.
        if (name.startsWith("new-") && read.has(`${name} ${digest}`) && round < 9) continue;
        read.add(`${name} ${digest}`);
        const { headers, bytes, etag } = await get(uri);
        // A write that the kill cut off may or may not have landed.
        const version = Number(headers["content-type"]?.split("-").at(-1));
        expect(version).toBeGreaterThanOrEqual(acknowledged.get(name) ?? 0);
        expect(bytes.equals(bytesOf(version)), name).toBe(true);
        if (tags.has(version)) expect(etag).toBe(tags.get(version));
      }
    }
  }, 180_000);
});
