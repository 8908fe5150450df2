/** An RFC 9457 problem, with whatever other members the server added. */
export interface Problem {
  type?: string;
  title?: string;
  status?: number;
  detail?: string;
  instance?: string;
  [member: string]: unknown;
}

/** A response, and the request that got it. */
export interface Answer {
  method: string;
  url: string;
  response: Response;
}

/**
 * A response came, but the call cannot use it: its body is malformed or fails the schema, or it lacks a strong tag.
 * The base class of every error that has a response.
 */
export class ResponseError extends Error {
  override name = "ResponseError";
  declare readonly status: number;
  declare readonly method: string;
  declare readonly url: string;
  declare readonly headers: Headers;

  constructor({ method, url, response }: Answer, reason: string, options?: { cause: unknown }) {
    // A query and a matrix are where URLs carry keys.
    super(`${method} ${url.replace(/[?#].*|;[^/?#]*/g, "")}: ${reason}`, options);
    this.status = response.status;
    this.method = method;
    this.url = url;
    this.headers = response.headers;
  }
}

/** The status is neither a success nor 304. The server's words, which may echo a credential, are not in the message. */
export class HttpError extends ResponseError {
  override name = "HttpError";
  /** The body, if it is `application/problem+json`. */
  declare readonly problem: Problem | undefined;
  /** The body as JSON, text or bytes, unless it is unreadable or above 1 MB. */
  declare readonly body: unknown;

  constructor(answer: Answer, body?: unknown) {
    const { status, statusText, headers } = answer.response;
    super(answer, `${status} ${statusText}`);
    const isProblem = /^application\/problem\+json/i.test(headers.get("content-type") ?? "");
    this.problem = isProblem && body && typeof body === "object" ? (body as Problem) : undefined;
    this.body = body;
  }
}

/** 409: the request does not fit the resource's state. */
export class ConflictError extends HttpError {
  override name = "ConflictError";
}

/** 412: the condition did not hold, so nothing was changed. */
export class PreconditionFailedError extends HttpError {
  override name = "PreconditionFailedError";
}

/** 428: the server takes this write only with a condition, such as `onlyIfUnchanged`. */
export class PreconditionRequiredError extends HttpError {
  override name = "PreconditionRequiredError";
}

export function httpError(answer: Answer, body: unknown): HttpError {
  const special = { 409: ConflictError, 412: PreconditionFailedError, 428: PreconditionRequiredError };
  return new (special[answer.response.status as keyof typeof special] ?? HttpError)(answer, body);
}
