import type { AddressInfo } from "node:net";
import Fastify, { type FastifyReply, type FastifyRequest } from "fastify";
import type { BookInput } from "./schemas.js";
import { type Holding, Shelves } from "./shelves.js";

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

const listSchema = {
  response: {
    200: { type: "array", items: object({ isbn: text, title: text, year: integer, isLent: { type: "boolean" } }) },
  },
};

class NotFound extends Error {
  readonly statusCode = 404;
}

/**
 * As fast as Fastify's docs allow: compiled schemas, no promise, and a bare string comparison for each condition.
 * The batched variant sends the answers of one turn of the event loop together.
 */
export async function start(variant: string | undefined): Promise<number> {
  const shelves = new Shelves();
  const app = Fastify();
  const send: (reply: FastifyReply, payload?: unknown) => void =
    variant === "batched"
      ? (reply, payload) => setImmediate(() => reply.send(payload))
      : (reply, payload) => reply.send(payload);

  function find({ params: { shelf, isbn } }: FastifyRequest<BookRoute>): Holding | undefined {
    if (!shelves.has(shelf)) throw new NotFound("There is no such shelf.");
    return shelves.find(shelf, isbn);
  }

  if (variant === "batched") app.setErrorHandler((error, _request, reply) => void send(reply, error));
  app.get("/hello", { schema: { response: { 200: object({ message: text }) } } }, (_request, reply) => {
    send(reply, shelves.greet());
  });
  app.get("/catalogue", { schema: listSchema }, (_request, reply) => {
    send(reply, shelves.list());
  });
  app.get<BookRoute>("/shelves/:shelf/books/:isbn", { schema: offerSchema }, (request, reply) => {
    const holding = find(request);
    if (!holding) return void send(reply.code(404));
    const etag = `"${holding.version}"`;
    reply.header("etag", etag);
    if (request.headers["if-none-match"] === etag) return void send(reply.code(304));
    reply.header("last-modified", holding.modified.toUTCString());
    const { shelf, isbn } = request.params;
    send(reply, { shelf, isbn, title: holding.title, currency: request.query.currency });
  });
  app.put<BookRoute>("/shelves/:shelf/books/:isbn", { schema: { body: bookSchema } }, (request, reply) => {
    const holding = find(request);
    if (!holding) return void send(reply.code(404));
    if (request.headers["if-match"] !== `"${holding.version}"`) return void send(reply.code(412));
    shelves.save(holding, request.body);
    send(reply.code(204));
  });
  await app.listen({ host: "127.0.0.1", port: 0 });
  return (app.server.address() as AddressInfo).port;
}
