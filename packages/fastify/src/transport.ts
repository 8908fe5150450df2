import type { Http2ServerResponse } from "node:http2";
import { Readable } from "node:stream";
import type { FastifyReply, FastifyRequest } from "fastify";
import { type HeaderRecord, type Log, mergeVary, type Transport } from "guernsey/internal/core";
import { logOf } from "./log.js";

/** What all requests of one mounted application share. */
export interface Mount {
  readonly isSilenced: boolean;
  isClosing: boolean;
}

/** How long a client may go on sending a body that was not needed. Hanging up at once could lose it our answer. */
const LINGER_MILLISECONDS = 5000;

/** Fastify's request and reply, as the runtime sees them. */
export class FastifyTransport implements Transport {
  #closeListeners: ((abandoned: boolean) => void)[] | undefined;

  constructor(
    readonly request: FastifyRequest,
    readonly reply: FastifyReply,
    private readonly mount: Mount,
  ) {}

  get method(): string {
    return this.request.raw.method as string;
  }

  get target(): string {
    return this.request.raw.url as string;
  }

  get headers(): HeaderRecord {
    return this.request.headers;
  }

  get rawHeaders(): readonly string[] {
    return this.request.raw.rawHeaders;
  }

  get protocol(): string {
    return this.request.protocol ?? "http";
  }

  get host(): string {
    const { host, socket } = this.request;
    // HTTP/1.0 needs no Host.
    return (
      host || `${socket.localFamily === "IPv6" ? `[${socket.localAddress}]` : socket.localAddress}:${socket.localPort}`
    );
  }

  get hasBody(): boolean {
    const { headers } = this.request.raw;
    const length = headers["content-length"];
    if (length !== undefined) return length !== "0";
    return headers["transfer-encoding"] !== undefined || this.#http2Stream?.endAfterHeaders === false;
  }

  get body(): Readable {
    return (this.request.body as Readable | undefined) ?? this.request.raw;
  }

  get isBodyDecoded(): boolean {
    // Fastify asks every decompressing preParsing hook to set this property.
    return "receivedEncodedLength" in this.body;
  }

  get isAnswered(): boolean {
    return this.reply.sent || this.reply.raw.headersSent;
  }

  get isClosed(): boolean {
    return (this.#http2Stream ?? this.reply.raw).destroyed || this.request.raw.socket?.destroyed === true;
  }

  get log(): Log {
    return logOf(this.request.log, this.mount.isSilenced);
  }

  get #http2Stream(): Http2ServerResponse["stream"] | undefined {
    return (this.reply.raw as unknown as Partial<Http2ServerResponse>).stream;
  }

  onClose(listener: (abandoned: boolean) => void): void {
    const { raw } = this.reply;
    if (this.#closeListeners?.length === 0 || (!this.#closeListeners && this.isClosed))
      return listener(!raw.writableEnded);
    if (this.#closeListeners) return void this.#closeListeners.push(listener);
    const listeners = [listener];
    this.#closeListeners = listeners;
    // A pipelined response that waits its turn hears nothing of the socket's end by itself.
    const socket = raw.socket ? undefined : this.request.raw.socket;
    const notify = (): void => {
      socket?.off("close", notify);
      for (const waiting of listeners.splice(0)) waiting(!raw.writableEnded);
    };
    raw.on("close", notify);
    socket?.setMaxListeners(0).on("close", notify);
  }

  send(status: number, headers: HeaderRecord, body: string | Uint8Array | Readable | undefined): void {
    const { reply } = this;
    for (const name in headers) {
      const value = headers[name];
      if (value !== undefined)
        reply.header(name, name === "vary" || name === "link" ? this.#merged(name, value) : value);
    }
    if (body instanceof Readable) this.#watchStream(body);
    if (this.mount.isClosing && !this.#http2Stream) reply.header("connection", "close");
    if (!this.request.raw.complete && this.hasBody) this.onClose(() => this.#discardBody());
    reply.code(status).send(body);
  }

  cut(): void {
    this.reply.raw.destroy();
  }

  /** A hook, such as that of CORS, may have set the same list header. */
  #merged(name: string, value: string | string[]): string | string[] {
    const before = this.reply.getHeader(name) as string | string[] | undefined;
    if (before === undefined) return value;
    return name === "vary" ? mergeVary(before, value) : [before, value].flat();
  }

  #watchStream(body: Readable): void {
    // Without an error, HTTP/2 would reset the stream with NO_ERROR, which clients take for a complete response.
    body.on("error", (error) => this.reply.raw.headersSent && this.#http2Stream?.destroy(error));
    // Its headers may leave before the server begins to close, and would then keep the connection alive.
    this.onClose(() => this.mount.isClosing && !this.#http2Stream && this.request.raw.socket.destroySoon?.());
  }

  #discardBody(): void {
    const { raw } = this.request;
    if (raw.complete || raw.destroyed || this.#http2Stream) return void raw.resume();
    const timer = setTimeout(() => raw.complete || raw.socket.destroy?.(), LINGER_MILLISECONDS).unref();
    raw
      .once("end", () => clearTimeout(timer))
      .unpipe()
      .resume();
  }
}
