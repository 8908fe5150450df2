import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, onTestFinished, test } from "vitest";
import { findProgram } from "../support/programs.js";
import { onBothServices } from "./databases.js";
import { get, put } from "./requests.js";

const program = findProgram("curl");

/** Gives the status. */
async function curl(output: string, ...args: string[]) {
  const common = ["-q", "-sS", "--noproxy", "*", "-w", "%{http_code}", "-o", output];
  return Number((await promisify(execFile)(`${program}`, [...common, ...args])).stdout);
}

function temporaryFile() {
  const folder = mkdtempSync(join(tmpdir(), "guernsey-curl-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, "download");
}

onBothServices((at) => {
  describe.skipIf(!program)("curl", () => {
    test("stores text as it was typed, revalidates it, and cannot overwrite it with a stale tag", async () => {
      const file = temporaryFile();
      expect(await curl(file, "-X", "PUT", at("quotes"))).toBe(201);
      expect(await curl(file, "-X", "PUT", "-d", "100% a+b &c=%zz", at("quotes/1"))).toBe(201);
      const { etag, headers } = await get(at("quotes/1"));
      expect(headers["content-type"]).toBe("application/x-www-form-urlencoded");
      expect(await curl(file, "-H", `If-None-Match: ${etag}`, at("quotes/1"))).toBe(304);
      expect(await curl(file, "-X", "PUT", "-H", 'If-Match: "stale"', "-d", "other", at("quotes/1"))).toBe(412);
      expect((await get(at("quotes/1"))).text).toBe("100% a+b &c=%zz");
    });

    test("uploads a file, and resumes its download with -C -", async () => {
      const file = temporaryFile();
      const bytes = randomBytes(3_000_000);
      writeFileSync(file, bytes);
      expect(await curl(temporaryFile(), "-T", file, at("files/big"))).toBe(201);
      writeFileSync(file, bytes.subarray(0, 1_234_567));
      expect(await curl(file, "-C", "-", at("files/big"))).toBe(206);
      expect(readFileSync(file).equals(bytes)).toBe(true);
    });
  });

  test("a range is served only from the version that If-Range names", async () => {
    const url = at("files/digits");
    const { etag } = await put(url, "0123456789");
    expect(await get(url, { range: "bytes=-3", "if-range": etag })).toMatchObject({
      status: 206,
      text: "789",
      etag,
      headers: { "content-range": "bytes 7-9/10" },
    });
    expect((await get(url, { range: "bytes=10-" })).status).toBe(416);
    await put(url, "abcdefghij");
    expect(await get(url, { range: "bytes=-3", "if-range": etag })).toMatchObject({ status: 200, text: "abcdefghij" });
  });
});
