// A module of ours, since esbuild's `splitting` loses the named exports of a CommonJS one that is imported on demand.
export { Dicer } from "@fastify/busboy";
