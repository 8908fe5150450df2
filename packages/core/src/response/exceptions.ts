import { methodsIn } from "./parsed-response.js";
import { Response, ResponseBuilder } from "./response.js";
import {
  type WebApplicationExceptionOptions as Options,
  WebApplicationException,
} from "./web-application-exception.js";

/** What went wrong, for the body's `detail`, or the whole response. */
type Reason = string | Response | ResponseBuilder;

type Answer = number | Response | ResponseBuilder;

/** Mappers catch by class, so a class must not stand for a status of another family. */
function checkFamily({ name, response: { status } }: WebApplicationException, first: 300 | 400 | 500): void {
  if (status >= first && status < first + 100) return;
  throw new RangeError(`${name} needs a status from ${first} to ${first + 99}, not ${status}`);
}

function withStatus(reason: Reason | undefined, status: number): [string | undefined, number | Response] {
  if (reason === undefined || typeof reason === "string") return [reason, status];
  const response = reason instanceof ResponseBuilder ? reason.build() : reason;
  if (response.status === status) return [undefined, response];
  throw new RangeError(`This exception stands for ${status}, but its response has the status ${response.status}`);
}

/** A redirect, thrown. */
export class RedirectionException extends WebApplicationException {
  constructor(status: 300 | 301 | 302 | 303 | 307 | 308, location: string | URL, options?: Options);
  constructor(response: Response | ResponseBuilder, options?: Options);
  constructor(answer: Answer, second?: string | URL | Options, options?: Options) {
    const isStatus = typeof answer === "number";
    super(
      isStatus ? Response.status(answer).location(second as string) : answer,
      isStatus ? options : (second as Options),
    );
    checkFamily(this, 300);
  }
}

/** Any 4xx. */
export class ClientErrorException extends WebApplicationException {
  constructor(answer: Answer, options?: Options);
  constructor(message: string | undefined, answer: Answer, options?: Options);
  constructor(...parameters: unknown[]) {
    super(...(parameters as [Answer]));
    checkFamily(this, 400);
  }
}

/** Any 5xx. */
export class ServerErrorException extends WebApplicationException {
  constructor(answer: Answer, options?: Options);
  constructor(message: string | undefined, answer: Answer, options?: Options);
  constructor(...parameters: unknown[]) {
    super(...(parameters as [Answer]));
    checkFamily(this, 500);
  }
}

/** 400. */
export class BadRequestException extends ClientErrorException {
  constructor(reason?: Reason, options?: Options) {
    super(...withStatus(reason, 400), options);
  }
}

/** 401. Without a `challenge`, WWW-Authenticate comes from the application's `challenge` option. */
export class NotAuthorizedException extends ClientErrorException {
  constructor(reason?: Reason, options?: Options & { readonly challenge?: string }) {
    const headers = { "www-authenticate": options?.challenge, ...options?.headers };
    super(...withStatus(reason, 401), { ...options, headers });
  }
}

/** 403. */
export class ForbiddenException extends ClientErrorException {
  constructor(reason?: Reason, options?: Options) {
    super(...withStatus(reason, 403), options);
  }
}

/** 404. */
export class NotFoundException extends ClientErrorException {
  constructor(reason?: Reason, options?: Options) {
    super(...withStatus(reason, 404), options);
  }
}

/** 405. Without `allow`, the Allow header names the other methods of the matched resource. */
export class NotAllowedException extends ClientErrorException {
  constructor(reason?: Reason, options?: Options & { readonly allow?: readonly string[] }) {
    const headers = { allow: options?.allow && methodsIn(options.allow).join(", "), ...options?.headers };
    super(...withStatus(reason, 405), { ...options, headers });
  }
}

/** 406. */
export class NotAcceptableException extends ClientErrorException {
  constructor(reason?: Reason, options?: Options) {
    super(...withStatus(reason, 406), options);
  }
}

/** 409. */
export class ConflictException extends ClientErrorException {
  constructor(reason?: Reason, options?: Options) {
    super(...withStatus(reason, 409), options);
  }
}

/** 415. */
export class NotSupportedException extends ClientErrorException {
  constructor(reason?: Reason, options?: Options) {
    super(...withStatus(reason, 415), options);
  }
}

/** 500. Its message is logged and not sent. */
export class InternalServerErrorException extends ServerErrorException {
  constructor(reason?: Reason, options?: Options) {
    super(...withStatus(reason, 500), options);
  }
}

/** 503. `retryAfter` is a number of seconds or a date. */
export class ServiceUnavailableException extends ServerErrorException {
  constructor(reason?: Reason, options?: Options & { readonly retryAfter?: number | Date }) {
    const headers = { "retry-after": options?.retryAfter, ...options?.headers };
    super(...withStatus(reason, 503), { ...options, headers });
  }
}
