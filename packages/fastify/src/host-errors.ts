import type { FastifyReply } from "fastify";
import { WebApplicationException } from "guernsey/internal/core";

/** Hooks also write `reply.code(401).send(error)`, or `status` for `statusCode`, and Fastify honours both. */
export function withHostStatus(error: unknown, reply: FastifyReply): unknown {
  if (!(error instanceof Error) || error instanceof WebApplicationException) return error;
  const { statusCode, status } = error as { statusCode?: number; status?: number };
  const meant = statusCode ?? status ?? reply.statusCode;
  if (meant >= 400) Reflect.set(error, "statusCode", meant);
  return error;
}
