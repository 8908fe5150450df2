import "reflect-metadata";
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { Type } from "class-transformer";
import { IsInt, IsString, MinLength, ValidateNested } from "class-validator";
import type { NextFunction, Request, Response } from "express";
import {
  Authorized,
  Body,
  createExpressServer,
  Get,
  HeaderParam,
  HttpError,
  JsonController,
  NotFoundError,
  OnUndefined,
  Param,
  Put,
  QueryParam,
  Res,
  UnauthorizedError,
  UseBefore,
} from "routing-controllers";
import { type Offer, roleOf, Shelves } from "./shelves.js";

const shelves = new Shelves();

class Author {
  @IsString() name!: string;
  @IsInt() born!: number;
}

class BookBody {
  @IsString() @MinLength(1) title!: string;
  @IsInt() year!: number;
  @IsString() summary!: string;
  @IsString({ each: true }) tags!: string[];
  @ValidateNested({ each: true }) @Type(() => Author) authors!: Author[];
}

function apiVersion(_request: Request, response: Response, next: NextFunction): void {
  response.set("x-api-version", "1");
  next();
}

/** Express turns the answer into a 304 by itself. */
function offer(shelf: string, isbn: string, currency: string, response: Response): Offer {
  const holding = shelves.find(shelf, isbn);
  if (!holding) throw new NotFoundError();
  response.set({ etag: `"${holding.version}"`, "last-modified": holding.modified.toUTCString() });
  return { shelf, isbn, title: holding.title, currency };
}

@JsonController()
class BooksController {
  @Get("/hello")
  greet(): object {
    return shelves.greet();
  }

  @Get("/shelves/:shelf/books/:isbn")
  read(
    @Param("shelf") shelf: string,
    @Param("isbn") isbn: string,
    @QueryParam("currency") currency: string,
    @Res() response: Response,
  ): Offer {
    return offer(shelf, isbn, currency, response);
  }

  @Get("/secured/:shelf/books/:isbn")
  @Authorized("reader")
  @UseBefore(apiVersion)
  readSecured(
    @Param("shelf") shelf: string,
    @Param("isbn") isbn: string,
    @QueryParam("currency") currency: string,
    @Res() response: Response,
  ): Offer {
    return offer(shelf, isbn, currency, response);
  }

  @Put("/shelves/:shelf/books/:isbn")
  @OnUndefined(204)
  write(
    @Param("shelf") shelf: string,
    @Param("isbn") isbn: string,
    @HeaderParam("if-match") ifMatch: string,
    @Body() input: BookBody,
    @Res() response: Response,
  ): void {
    const holding = shelves.find(shelf, isbn);
    if (!holding) throw new NotFoundError();
    const etag = `"${holding.version}"`;
    if (ifMatch !== etag) throw new HttpError(412);
    shelves.save(holding, input);
    response.set("etag", etag);
  }
}

export async function start(): Promise<number> {
  const app = createExpressServer({
    controllers: [BooksController],
    authorizationChecker: ({ request }, roles) => {
      const role = roleOf(request.headers.authorization);
      if (!role) throw new UnauthorizedError();
      return roles.includes(role);
    },
  });
  // In any other environment, Express prints a stack for each refusal that the harness checks.
  const server = app.set("env", "test").set("etag", false).listen(0, "127.0.0.1");
  await once(server, "listening");
  return (server.address() as AddressInfo).port;
}
