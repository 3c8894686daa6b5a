/**
 * Live play in a browser or in a native window. Deno only.
 *
 * @module
 */
export { openInBrowser } from "./server/open_in_browser.ts";
export { serveViewer } from "./server/serve_viewer.ts";
export type { ViewerOptions, ViewerServer } from "./server/serve_viewer.ts";
export { playInWindow } from "./window/play_in_window.ts";
export type { WindowOptions } from "./window/play_in_window.ts";
