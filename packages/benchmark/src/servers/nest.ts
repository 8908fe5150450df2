import "reflect-metadata";
import type { AddressInfo } from "node:net";
import {
  Body,
  type CallHandler,
  type CanActivate,
  Controller,
  type ExecutionContext,
  Get,
  Headers,
  HttpCode,
  Injectable,
  Module,
  type NestInterceptor,
  NotFoundException,
  Param,
  PreconditionFailedException,
  Put,
  Query,
  Res,
  Scope,
  StandardSchemaValidationPipe,
  UnauthorizedException,
  UseGuards,
  UseInterceptors,
  UsePipes,
} from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { FastifyAdapter, type NestFastifyApplication } from "@nestjs/platform-fastify";
import type { FastifyReply } from "fastify";
import type { Observable } from "rxjs";
import { BookInput, type Offer, roleOf, Shelves } from "./shelves.js";

@Injectable()
class ReaderGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    const role = roleOf(context.switchToHttp().getRequest().headers.authorization);
    if (!role) throw new UnauthorizedException();
    return role === "reader";
  }
}

@Injectable()
class ApiVersion implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    context.switchToHttp().getResponse<FastifyReply>().header("x-api-version", "1");
    return next.handle();
  }
}

@Controller("hello")
class HelloController {
  constructor(private readonly shelves: Shelves) {}

  @Get()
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
    @Res({ passthrough: true }) reply: FastifyReply,
  ): void {
    const holding = this.shelves.find(shelf, isbn);
    if (!holding) throw new NotFoundException();
    const etag = `"${holding.version}"`;
    if (ifMatch !== etag) throw new PreconditionFailedException();
    this.shelves.save(holding, input);
    reply.header("etag", etag);
  }
}

@Controller("secured/:shelf/books/:isbn")
@UseGuards(ReaderGuard)
@UseInterceptors(ApiVersion)
class SecuredBookController extends BookController {}

export async function start(variant: string | undefined): Promise<number> {
  @Module({
    controllers: [HelloController, BookController, SecuredBookController],
    providers: [
      { provide: Shelves, useClass: Shelves, scope: variant === "request-scope" ? Scope.REQUEST : Scope.DEFAULT },
    ],
  })
  class AppModule {}

  const app = await NestFactory.create<NestFastifyApplication>(AppModule, new FastifyAdapter(), { logger: false });
  await app.listen(0, "127.0.0.1");
  return (app.getHttpServer().address() as AddressInfo).port;
}
