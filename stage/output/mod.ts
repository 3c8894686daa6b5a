/**
 * Rendering to files: pictures, sequences, GIF and video. Deno only.
 *
 * @module
 */
export { saveFile } from "./draft.ts";
export { renderToFile } from "./render_to_file.ts";
export type { OutputOptions } from "./options.ts";
