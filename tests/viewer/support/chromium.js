import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "npm:playwright-core@1.66.1";
import { fileServer } from "../../support/file_server.js";

/** Generous, so that a busy machine with a software GPU never fails a test. Nothing waits this long to pass. */
export const PATIENCE_MS = 240_000;

const FLAGS = [
  // Headless Chromium keeps its WebGPU device only with all five.
  "--enable-unsafe-webgpu",
  "--enable-features=Vulkan",
  "--use-vulkan=swiftshader",
  "--use-webgpu-adapter=swiftshader",
  "--use-angle=swiftshader",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-first-run",
  "--disable-quic",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** The system's Chromium, headless, able to reach only 127.0.0.1. Dispose of it. */
export function launchChromium() {
  const folders = (Deno.env.get("PATH") ?? "").split(path.delimiter);
  const executablePath = ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => folders.map((folder) => path.join(folder, name)))
    .find(existsSync);
  if (!executablePath) throw new Error("These tests need chromium on PATH");
  return chromium.launch({ executablePath, args: FLAGS, timeout: PATIENCE_MS });
}

/**
 * Opens `url` in a context of its own. The page gets `complaints`, its console's errors and warnings; `remarks`, the
 * rest; and a global `spy` with its latest WebGPU `device` and a count of the `frames` drawn to its canvas.
 */
export async function openPage(browser, url, { before, ...options } = {}) {
  const page = await browser.newPage(options);
  page.setDefaultTimeout(PATIENCE_MS);
  Object.assign(page, { complaints: [], remarks: [] });
  page.on("console", (message) => {
    page[["error", "warning"].includes(message.type()) ? "complaints" : "remarks"].push(message.text());
  });
  page.on("pageerror", (error) => page.complaints.push(error.stack));
  await page.addInitScript(installSpy);
  await before?.(page);
  await page.goto(url);
  return page;
}

function installSpy() {
  const spy = globalThis.spy = { frames: 0 };
  const { requestDevice } = GPUAdapter.prototype, { getCurrentTexture } = GPUCanvasContext.prototype;
  GPUAdapter.prototype.requestDevice = async function (descriptor) {
    return spy.device = await requestDevice.call(this, descriptor);
  };
  GPUCanvasContext.prototype.getCurrentTexture = function () {
    spy.frames++;
    return getCurrentTexture.call(this);
  };
}

/** A `fileServer` for pages, with or without the isolation headers. */
export function pageServer(answer, { isolated }) {
  const isolation = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };
  const types = {
    "": "text/html",
    ".html": "text/html",
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
  };
  return fileServer(async (name) => {
    const body = await Promise.try(answer, name).catch(() => undefined);
    const type = types[path.extname(name)] ?? "application/octet-stream";
    return body && new Response(body, { headers: { ...isolated && isolation, "Content-Type": type } });
  });
}
