import { createLibrary } from "./app.js";

const app = await createLibrary();
const address = await app.listen({ host: "127.0.0.1", port: Number(process.env.PORT || 3000) });
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => void app.close());

console.log(`The library is at ${address}/branches, and its docs at ${address}/docs`);
console.log(`Try: curl -i -H 'Authorization: Bearer member-token' ${address}/branches/central/shelves/fiction`);
