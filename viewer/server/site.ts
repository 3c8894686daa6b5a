import path from "node:path";
import { messageOf, OdoriError } from "../../core/errors.ts";
import { collectFiles } from "../../core/mod.ts";
import type { LoadOptions } from "../../core/mod.ts";
import { bundleForBrowser } from "../bundle.ts";
import type { Bundle } from "../bundle.ts";
import { isSound, MANIFEST_PATH } from "../manifest.ts";
import type { ServedFile } from "../manifest.ts";
import html from "../page/index.html" with { type: "text" };
import logo from "../page/logo.svg" with { type: "text" };
import dialogsCss from "../page/styles/dialogs.css" with { type: "text" };
import pageCss from "../page/styles/page.css" with { type: "text" };
import panelCss from "../page/styles/panel.css" with { type: "text" };
import sceneCss from "../page/styles/scene.css" with { type: "text" };
import transportCss from "../page/styles/transport.css" with { type: "text" };

/** Everything that the server gives out, by path. A request is only ever looked up here, never on disk. */
export type Site = Map<string, { type: string; body: string | Uint8Array }>;

/** Built once a process. Deno caches the packages, so that takes about a second and can never be stale. */
let scripts: Promise<Bundle> | undefined;

/** The viewer, and `files` with the assets that they refer to. */
export async function buildSite(files: readonly string[], options: LoadOptions): Promise<Site> {
  const [bundle, collections] = await Promise.all([
    scripts ??= bundleForBrowser("viewer/page/main", "page.js"),
    Promise.all(files.map((file) => collect(file, options))),
  ]);
  const site: Site = new Map([
    ["/", { type: "text/html; charset=utf-8", body: html }],
    ["/page.css", { type: "text/css; charset=utf-8", body: pageCss + transportCss + sceneCss + dialogsCss + panelCss }],
    ["/logo.svg", { type: "image/svg+xml", body: logo }],
  ]);
  for (const [name, body] of bundle) site.set(`/${name}`, { type: "text/javascript; charset=utf-8", body });

  let count = 0;
  const publish = (body: Uint8Array): string => {
    const url = `/files/${count++}`;
    site.set(url, { type: "application/octet-stream", body });
    return url;
  };
  const manifest = collections.map(({ name, files: assets }, index): ServedFile => ({
    path: isUrl(files[index]) ? files[index] : path.resolve(files[index]),
    name,
    urls: [...assets].map(([asset, bytes]) => [asset, publish(bytes)]),
    limits: options.limits,
  }));
  return site.set(MANIFEST_PATH, { type: "application/json", body: JSON.stringify(manifest) });
}

async function collect(file: string, options: LoadOptions): ReturnType<typeof collectFiles> {
  if (!isSound(file)) return collectFiles(file, options);
  try {
    const name = path.basename(file);
    return { name, files: new Map([[name, await Deno.readFile(file)]]) };
  } catch (cause) {
    const problem = cause instanceof Deno.errors.NotFound ? "no such file" : messageOf(cause);
    throw new OdoriError("io", `cannot read the sound: ${problem}`, { file, cause });
  }
}

function isUrl(file: string): boolean {
  return /^(https?|file):\/\//i.test(file);
}
