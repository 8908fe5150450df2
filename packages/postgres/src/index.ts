export { listen } from "./listen.js";
export { postgres, Transactional } from "./provider.js";
export { Transaction } from "./transaction.js";
