import Fastify from "fastify";

const app = Fastify().get("/hello", () => ({ message: "Hello, world" }));
console.log(await app.listen({ host: "127.0.0.1", port: 0 }));
