import { zipFile } from "../support/zip_file.js";

const SQUARE = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0.5 0.2 0\nv 0 1 0\nf 1 2 3 4 5\n";

/** Small models, by name, that between them need each reader and decoder that is loaded lazily. */
export function lazyFiles() {
  return { "shape.zip": zipFile({ "shape.obj": new TextEncoder().encode(SQUARE) }) };
}
