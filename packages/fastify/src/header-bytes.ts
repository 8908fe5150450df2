import type { FastifyReply } from "fastify";
import { encodeDisposition } from "guernsey/internal/http";

const HIGH_BYTE = /[\x80-\xff]/;

/** Sees to it that each character of a header leaves as one byte, whoever set it and whatever the entity is. */
export function keepHeaderBytes(reply: FastifyReply): void {
  // Node garbles this one header if it is not ASCII. Ours are encoded already, but not one that was set on the reply.
  const disposition = reply.getHeader("content-disposition");
  if (typeof disposition === "string") reply.header("content-disposition", encodeDisposition(disposition));

  // Node joins the head to a body that is text, and writes both as UTF-8. Only here have all hooks had their say.
  const raw = reply.raw as { _header?: string | null; end(...parameters: unknown[]): unknown };
  const { end } = raw;
  raw.end = (body, ...rest) => {
    const isJoined = typeof body === "string" && typeof rest[0] !== "string" && HIGH_BYTE.test(raw._header ?? "");
    return end.call(raw, isJoined ? Buffer.from(body) : body, ...rest);
  };
}
