// What the server tells the page about the files that it was given.
import type { LoadOptions } from "../core/mod.ts";

/** Where the page finds a list of `ServedFile`. */
export const MANIFEST_PATH = "/scene.json";

/** Where it finds the description that names them by their `path`, or null if it is to arrange them itself. */
export const DESCRIPTION_PATH = "/description.json";

/** A file that was named on the command line. */
export interface ServedFile {
  /** Where it is on the user's machine, for the `render` command. */
  path: string;
  /** Its name among `urls`. */
  name: string;
  /** The names of the file and of its assets, each with where the server has it. */
  urls: [name: string, url: string][];
  /** What the server loaded it under. */
  limits?: LoadOptions["limits"];
  /** For a project, the folders in which its models were looked for. */
  search?: string[];
}

/** The attribute of `<html>` that says that there is a server to ask. */
export const SERVED_MARK = "data-served";

/** The script that keeps a page with no such server for use offline. */
export const SERVICE_WORKER = "service_worker.js";

/** With this, the browser itself sees to it that the page talks to no other origin. */
export const CONTENT_POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; " +
  "style-src 'self' 'unsafe-inline'; img-src 'self' data:; media-src blob:; worker-src 'self' blob:";
