import { createConduit } from "./app.js";

const { HOST, PORT } = process.env;
const app = await createConduit({ logger: true });
const address = await app.listen({ host: HOST || "127.0.0.1", port: Number(PORT || 3000) });
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => void app.close());

console.log(`Conduit is at ${address}/api, and its docs at ${address}/api/docs`);
