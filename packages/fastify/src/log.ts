import type { FastifyBaseLogger } from "fastify";
import type { Log } from "guernsey/internal/core";

/** Fastify logs nothing by default, but a 500 that leaves no trace cannot be mended. */
const CONSOLE_LOG: Log = {
  error: (error, message) => console.error(`${message}:`, error),
  warn: () => undefined,
  debug: (message) => console.error(message),
};

export function logOf(logger: FastifyBaseLogger, isSilenced: boolean): Log {
  if (logger.level === undefined && !isSilenced) return CONSOLE_LOG;
  return {
    error: (err, message) => logger.error({ err }, message),
    warn: (err, message) => logger.warn({ err }, message),
    debug: (message) => logger.debug("%s", message),
  };
}
