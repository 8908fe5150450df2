export { guernsey } from "./plugin.js";
