import { Catches, GET, Path, Response } from "guernsey";
import { pglitePool, postgres, Transactional } from "guernsey/postgres";
import { expect, onTestFinished, test, vi } from "vitest";
import { loggedErrors } from "../support/faults.js";
import { serve } from "../support/server.js";

function message(type: string, text: string): Buffer {
  const bytes = Buffer.from(`${type}\0\0\0\0${text}`);
  bytes.writeInt32BE(bytes.length - 1, 1);
  return bytes;
}

/** It completes each statement with its first word. The real PGlite takes seconds to start. */
const database = {
  waitReady: Promise.resolve(),
  exec: async () => {},
  close: async () => {},
  async execProtocolRaw(sent: Buffer) {
    const command = /\w+/.exec(sent.toString("latin1", 5))?.[0].toUpperCase();
    const answer = sent[0] === 0 ? message("R", "\0\0\0\0") : message("C", `${command}\0`);
    return Buffer.concat([answer, message("Z", "I")]);
  },
};

test("only a transaction that waits for its own connection fails", async () => {
  const pool = pglitePool(() => database);
  onTestFinished(() => pool.end());
  const one = async () => ({ command: (await pool.query("select 1")).command });
  let unawaited: Promise<unknown>;
  let onStuck: () => void;
  @Path("a")
  @Transactional
  class Sample {
    @GET @Path("stuck") stuck() {
      onStuck();
      return one();
    }
    @GET @Path("later") later() {
      unawaited = one();
    }
    @GET @Path("refused") refused() {
      throw new RangeError();
    }
  }
  @Catches(RangeError)
  class Mapper {
    async toResponse() {
      return Response.status(409).entity(await one());
    }
  }
  await one();
  const { get, logs } = await serve([Sample], { providers: [postgres(pool), Mapper] });
  const others = new Promise<void>((resolve) => (onStuck = resolve)).then(() => Promise.all([one(), get("/a/later")]));
  expect((await get("/a/stuck")).status).toBe(500);
  expect(loggedErrors(logs)).toMatch(/^pglitePool: it was used under @Transactional.*only connection/);
  expect(await others).toMatchObject([{ command: "SELECT" }, { status: 204 }]);
  expect(await unawaited).toEqual({ command: "SELECT" });
  expect(await get("/a/refused")).toMatchObject({ status: 409, json: { command: "SELECT" } });
});

test("a database that failed to open is tried again, and then opened no more", async () => {
  const open = vi.fn(() => database).mockImplementationOnce(() => ({ waitReady: Promise.reject(new Error("Locked")) }));
  const pool = pglitePool(open);
  onTestFinished(() => pool.end());
  await expect(pool.query("select 1")).rejects.toThrow("Locked");
  const answers = await Promise.all([pool.query("select 1"), pool.query("select 2")]);
  expect([answers.map(({ command }) => command), open.mock.calls.length]).toEqual([["SELECT", "SELECT"], 2]);
});
