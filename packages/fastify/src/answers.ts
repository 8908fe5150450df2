import { errorCodes, type FastifyInstance, type FastifyReply } from "fastify";
import type { Application } from "guernsey/internal/core";
import { hasBody, isClosed, whenClosed } from "./connection.js";
import { keepHeaderBytes } from "./header-bytes.js";
import { discardRestAfter, mayHaveRest } from "./unread-body.js";

// Fastify's `reply.sent` stays false while `onSend` hooks wait or a stream opens, so it cannot tell who has answered.

export const ANSWER = Symbol("guernsey.answer");

/**
 * - `open`: the pipeline may answer.
 * - `promised`: a 404 handler, or a plugin's method such as `sendFile`, is about to.
 * - `sent`: someone has, and any further answer is dropped.
 * - `failing`: an error has taken over, and only our answer to that may go out.
 * - `handed-over`: Fastify's error handlers have the reply, and may need several tries.
 */
export type Answer = "open" | "promised" | "sent" | "failing" | "handed-over";
export type WatchedReply = FastifyReply & { [ANSWER]?: Answer; [HELD]?: Held | null };

/** While interceptors run, an answer waits here, since they may still fail. */
export const HELD = Symbol("guernsey.held");
interface Held {
  /** The reply's headers before the interceptors. */
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  answer?: { readonly payload: unknown };
  /** Ends a method's wait for the reply, which cannot be sent before the method has ended. */
  wake?: () => void;
}

/** What our handler's promise gives. Fastify would take `undefined` for an empty answer. */
export const NO_PAYLOAD = Symbol("guernsey.noPayload");

/** The reply methods of Fastify's own plugins that return at once, and send later. */
const LATE_SENDERS = ["sendFile", "download", "view", "from", "compress"];

type Method = (this: FastifyReply, ...parameters: unknown[]) => unknown;

/** Notes each answer on the replies of our routes. The host's own routes keep Fastify's methods. */
export function watchAnswers(scope: FastifyInstance, application: Application): void {
  const inherited = (reply: FastifyReply): Record<"send" | "callNotFound", Method> =>
    Object.getPrototypeOf(Object.getPrototypeOf(reply));
  scope.decorateReply(ANSWER, "open");
  scope.decorateReply(HELD, null);
  scope.decorateReply("send" as string, function (this: WatchedReply, payload: unknown) {
    if (payload === NO_PAYLOAD) return this;
    const before = this[ANSWER];
    // Fastify itself withdraws an answer that its timeout overtakes.
    const isTimeout = (payload as { code?: unknown } | undefined)?.code === "FST_ERR_HANDLER_TIMEOUT";
    if ((before === "sent" || before === "failing") && !isTimeout) return drop(this, payload);
    const held = this[HELD];
    if (held && isUnsent(this) && !(payload instanceof Error)) {
      held.answer = { payload };
      this[ANSWER] = "sent";
      held.wake?.();
      return this;
    }
    this[ANSWER] = before === "handed-over" || payload instanceof Error ? "handed-over" : "sent";
    try {
      keepHeaderBytes(this);
      if (mayHaveRest(this.request.raw) && hasBody(this)) discardRestAfter(this.request.raw, this.raw, application);
      return inherited(this).send.call(this, payload);
    } catch (error) {
      this[ANSWER] = before;
      throw error;
    }
  });
  scope.decorateReply("callNotFound" as string, function (this: WatchedReply) {
    if (!isUnsent(this)) return drop(this, undefined);
    this[ANSWER] = "promised";
    // Interceptors ask for the status before the 404 handler has set it.
    this.code(404);
    return inherited(this).callNotFound.call(this);
  });
}

export function isUnsent({ [ANSWER]: answer = "open" }: WatchedReply): boolean {
  return answer === "open" || answer === "promised";
}

/** Fastify stops the clock of `handlerTimeout` when a request's body has been read, so a write would never time out. */
export function keepHandlerTimeout(reply: WatchedReply): void {
  const { handlerTimeout, url } = reply.request.routeOptions;
  if (!handlerTimeout) return;
  const expire = (): unknown =>
    isUnsent(reply) &&
    !reply.sent &&
    !reply.raw.headersSent &&
    reply.send(new errorCodes.FST_ERR_HANDLER_TIMEOUT(handlerTimeout, url));
  reply.request.raw.once("close", () => {
    if (isClosed(reply)) return;
    const timer = setTimeout(expire, Math.max(0, handlerTimeout - reply.elapsedTime));
    whenClosed(reply, () => clearTimeout(timer));
  });
}

export function releaseHeld(reply: WatchedReply, isSent: boolean): void {
  const { answer, headers } = reply[HELD] ?? {};
  reply[HELD] = null;
  if (!answer) return;
  const isStillOurs = reply[ANSWER] === "sent";
  if (isStillOurs) reply[ANSWER] = "open";
  if (isStillOurs && isSent) return void reply.send(answer.payload);
  (answer.payload as { destroy?: () => void } | undefined)?.destroy?.();
  if (!isStillOurs) return;
  for (const name in reply.getHeaders()) reply.removeHeader(name);
  reply.headers(headers ?? {});
}

function drop(reply: FastifyReply, payload: unknown): FastifyReply {
  (payload as { destroy?: () => void } | undefined)?.destroy?.();
  reply.log.warn({ err: payload instanceof Error ? payload : undefined }, "A second answer to the request was dropped");
  return reply;
}

const lent = new WeakSet<FastifyReply>();

/** The reply as `@Context` gives it. */
export function lend(reply: WatchedReply): FastifyReply {
  if (lent.has(reply)) return reply;
  lent.add(reply);
  const promise = (): void => {
    if (reply[ANSWER] === "open") reply[ANSWER] = "promised";
  };
  const methods = reply as unknown as Record<string, Method | undefined>;
  for (const name of LATE_SENDERS) {
    const method = methods[name];
    if (typeof method !== "function") continue;
    methods[name] = (...parameters) => {
      const result = method.apply(reply, parameters);
      promise();
      return result;
    };
  }
  reply.raw.once("pipe", promise);
  // Fastify's never settles if the client leaves, and `return reply` would keep its turn for ever.
  // biome-ignore lint/suspicious/noThenProperty: a reply is a thenable already
  reply.then = whenAnswered;
  return reply;
}

function whenAnswered(this: WatchedReply, fulfilled: () => void): void {
  const held = this[HELD];
  if (this.sent || held?.answer || isClosed(this)) return fulfilled();
  if (held) held.wake = fulfilled;
  whenClosed(this, () => fulfilled());
}
