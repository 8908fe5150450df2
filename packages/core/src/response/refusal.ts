import { PROBLEM_STATUS, type ProblemCode } from "../errors/codes.js";
import {
  BadRequestException,
  ClientErrorException,
  ForbiddenException,
  NotAcceptableException,
  NotAllowedException,
  NotAuthorizedException,
  NotFoundException,
  NotSupportedException,
} from "./exceptions.js";
import { Problem } from "./problem.js";
import { Response, ResponseBuilder } from "./response.js";
import { WebApplicationException, type WebApplicationExceptionOptions } from "./web-application-exception.js";

const EXCEPTION_BY_STATUS: Partial<Record<number, typeof BadRequestException>> = {
  400: BadRequestException,
  401: NotAuthorizedException,
  403: ForbiddenException,
  404: NotFoundException,
  405: NotAllowedException,
  406: NotAcceptableException,
  415: NotSupportedException,
};

/** The runtime's own answer to a bad request, as an exception that mappers can catch by class. */
export function refusal(
  code: ProblemCode,
  detail: string,
  options?: WebApplicationExceptionOptions,
): WebApplicationException {
  return exceptionFor(refusalResponse(code, detail, options?.problem), options);
}

export function refusalResponse(
  code: ProblemCode,
  detail: string,
  members?: Readonly<Record<string, unknown>>,
): ResponseBuilder {
  const status = PROBLEM_STATUS[code];
  return Response.status(status).entity(new Problem(status, detail, { code, ...members }));
}

export function exceptionFor(
  answer: ResponseBuilder,
  options?: WebApplicationExceptionOptions,
): WebApplicationException {
  // The stack would show only our own frames, and capturing it costs more than the rest of the request.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    const exception = new (exceptionClassFor(answer.statusCode))(answer, options);
    if (answer.content instanceof Problem && answer.content.detail) exception.message = answer.content.detail;
    return exception;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

type ExceptionClass = new (
  answer: ResponseBuilder,
  options?: WebApplicationExceptionOptions,
) => WebApplicationException;

function exceptionClassFor(status: number): ExceptionClass {
  return (
    EXCEPTION_BY_STATUS[status] ?? (status >= 400 && status < 500 ? ClientErrorException : WebApplicationException)
  );
}
