import { serve } from "@hono/node-server";
import { zValidator } from "@hono/zod-validator";
import { type Context, Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { BookInput } from "./schemas.js";
import { Shelves, toListed } from "./shelves.js";

export function start(): Promise<number> {
  const shelves = new Shelves();
  const app = new Hono();

  function read(c: Context): Response {
    const { shelf = "", isbn = "" } = c.req.param();
    if (!shelves.has(shelf)) throw new HTTPException(404, { message: "There is no such shelf." });
    const holding = shelves.find(shelf, isbn);
    if (!holding) return c.body(null, 404);
    const etag = `"${holding.version}"`;
    if (c.req.header("if-none-match") === etag) return c.body(null, 304, { etag });
    const offer = { shelf, isbn, title: holding.title, currency: c.req.query("currency") };
    return c.json(offer, 200, { etag, "last-modified": holding.modified.toUTCString() });
  }

  app.get("/hello", (c) => c.json(shelves.greet()));
  app.get("/catalogue", (c) => c.json(shelves.list().map(toListed)));
  app.get("/shelves/:shelf/books/:isbn", read);
  app.put("/shelves/:shelf/books/:isbn", zValidator("json", BookInput), (c) => {
    const holding = shelves.find(c.req.param("shelf"), c.req.param("isbn"));
    if (!holding) return c.body(null, 404);
    const etag = `"${holding.version}"`;
    if (c.req.header("if-match") !== etag) return c.body(null, 412);
    shelves.save(holding, c.req.valid("json"));
    return c.body(null, 204);
  });
  return new Promise((resolve) =>
    serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) => resolve(port)),
  );
}
