import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";

/** A hash records its cost, so this can be raised later. */
const COST = { N: 2 ** 15, r: 8, p: 3 };

export async function hashPassword(password: string) {
  const salt = randomBytes(16).toString("hex");
  return [COST.N, COST.r, COST.p, salt, (await derive(password, salt, COST)).toString("hex")].join(":");
}

export async function isPassword(password: string, hash: string) {
  const [N, r, p, salt = "", key = ""] = hash.split(":");
  const derived = await derive(password, salt, { N: Number(N), r: Number(r), p: Number(p) });
  return timingSafeEqual(derived, Buffer.from(key, "hex"));
}

function derive(password: string, salt: string, cost: typeof COST) {
  const options = { ...cost, maxmem: 256 * cost.N * cost.r };
  return new Promise<Buffer>((resolve, reject) =>
    scrypt(password.normalize("NFKC"), salt, 32, options, (error, key) => (error ? reject(error) : resolve(key))),
  );
}
