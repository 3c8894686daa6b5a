export { expose, transfer, wrap } from "npm:comlink@4.4.2";
export type { Remote } from "npm:comlink@4.4.2";
