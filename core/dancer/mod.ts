/**
 * Odori's own dancer and her dance, made in code.
 *
 * @module
 */
export { createDance } from "./dance/create_dance.ts";
export { createDancer } from "./create_dancer.ts";
