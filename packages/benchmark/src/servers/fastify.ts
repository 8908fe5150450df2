import type { AddressInfo } from "node:net";
import Fastify, { type FastifyReply, type FastifyRequest } from "fastify";
import { type BookInput, roleOf, Shelves } from "./shelves.js";

interface BookRoute {
  Params: { shelf: string; isbn: string };
  Querystring: { currency: string };
  Body: BookInput;
}

const text = { type: "string" };
const integer = { type: "integer" };
const object = (properties: object): object => ({ type: "object", properties, required: Object.keys(properties) });
const offerSchema = { response: { 200: object({ shelf: text, isbn: text, title: text, currency: text }) } };
const bookSchema = object({
  title: { ...text, minLength: 1 },
  year: integer,
  summary: text,
  tags: { type: "array", items: text },
  authors: { type: "array", items: object({ name: text, born: integer }) },
});

/** As fast as Fastify's docs allow: compiled schemas, no promise, and a bare string comparison for each condition. */
export async function start(): Promise<number> {
  const shelves = new Shelves();
  const app = Fastify();

  function read(request: FastifyRequest<BookRoute>, reply: FastifyReply): void {
    const { shelf, isbn } = request.params;
    const holding = shelves.find(shelf, isbn);
    if (!holding) return void reply.code(404).send();
    const etag = `"${holding.version}"`;
    reply.header("etag", etag);
    if (request.headers["if-none-match"] === etag) return void reply.code(304).send();
    reply.header("last-modified", holding.modified.toUTCString());
    reply.send({ shelf, isbn, title: holding.title, currency: request.query.currency });
  }

  app.get("/hello", { schema: { response: { 200: object({ message: text }) } } }, (_request, reply) => {
    reply.send(shelves.greet());
  });
  app.get<BookRoute>("/shelves/:shelf/books/:isbn", { schema: offerSchema }, read);
  app.put<BookRoute>("/shelves/:shelf/books/:isbn", { schema: { body: bookSchema } }, (request, reply) => {
    const holding = shelves.find(request.params.shelf, request.params.isbn);
    if (!holding) return void reply.code(404).send();
    const etag = `"${holding.version}"`;
    if (request.headers["if-match"] !== etag) return void reply.code(412).send();
    shelves.save(holding, request.body);
    reply.code(204).header("etag", etag).send();
  });
  app.get<BookRoute>(
    "/secured/:shelf/books/:isbn",
    {
      schema: offerSchema,
      onRequest(request, reply, done) {
        const role = roleOf(request.headers.authorization);
        if (role === "reader") done();
        else reply.code(role ? 403 : 401).send();
      },
      onSend(_request, reply, payload, done) {
        reply.header("x-api-version", "1");
        done(null, payload);
      },
    },
    read,
  );
  await app.listen({ host: "127.0.0.1", port: 0 });
  return (app.server.address() as AddressInfo).port;
}
