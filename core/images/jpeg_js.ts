// jpeg-js under its one pinned name. Import this lazily.
export { default as jpeg } from "npm:jpeg-js@0.4.4";
