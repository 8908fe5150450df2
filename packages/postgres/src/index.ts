export { listen } from "./listen.js";
export { pglitePool } from "./pglite.js";
export { postgres, Transactional } from "./provider.js";
export { Transaction } from "./transaction.js";
