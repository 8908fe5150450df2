import "reflect-metadata";
import type { AddressInfo } from "node:net";
import {
  Body,
  Controller,
  Get,
  Headers,
  HttpCode,
  Module,
  NotFoundException,
  Param,
  PreconditionFailedException,
  Put,
  Query,
  Res,
  Scope,
  StandardSchemaValidationPipe,
  UsePipes,
} from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { FastifyAdapter, type NestFastifyApplication } from "@nestjs/platform-fastify";
import type { FastifyReply } from "fastify";
import { BookInput, type Listed } from "./schemas.js";
import { type Offer, Shelves, toListed } from "./shelves.js";

@Controller()
class HelloController {
  constructor(private readonly shelves: Shelves) {}

  @Get("catalogue")
  list(): Listed[] {
    return this.shelves.list().map(toListed);
  }

  @Get("hello")
  greet(): object {
    return this.shelves.greet();
  }
}

@Controller("shelves/:shelf/books/:isbn")
class BookController {
  constructor(private readonly shelves: Shelves) {}

  @Get()
  read(
    @Param("shelf") shelf: string,
    @Param("isbn") isbn: string,
    @Query("currency") currency: string,
    @Headers("if-none-match") ifNoneMatch: string,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Offer | undefined {
    if (!this.shelves.has(shelf)) throw new NotFoundException("There is no such shelf.");
    const holding = this.shelves.find(shelf, isbn);
    if (!holding) throw new NotFoundException();
    const etag = `"${holding.version}"`;
    reply.header("etag", etag);
    if (ifNoneMatch === etag) return void reply.code(304);
    reply.header("last-modified", holding.modified.toUTCString());
    return { shelf, isbn, title: holding.title, currency };
  }

  @Put()
  @HttpCode(204)
  @UsePipes(new StandardSchemaValidationPipe())
  write(
    @Param("shelf") shelf: string,
    @Param("isbn") isbn: string,
    @Headers("if-match") ifMatch: string,
    @Body({ schema: BookInput }) input: BookInput,
  ): void {
    const holding = this.shelves.find(shelf, isbn);
    if (!holding) throw new NotFoundException();
    const etag = `"${holding.version}"`;
    if (ifMatch !== etag) throw new PreconditionFailedException();
    this.shelves.save(holding, input);
  }
}

export async function start(variant: string | undefined): Promise<number> {
  @Module({
    controllers: [HelloController, BookController],
    providers: [
      { provide: Shelves, useClass: Shelves, scope: variant === "request-scope" ? Scope.REQUEST : Scope.DEFAULT },
    ],
  })
  class AppModule {}

  const app = await NestFactory.create<NestFastifyApplication>(AppModule, new FastifyAdapter(), { logger: false });
  await app.listen(0, "127.0.0.1");
  return (app.getHttpServer().address() as AddressInfo).port;
}
