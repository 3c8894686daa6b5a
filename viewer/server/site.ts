import path from "node:path";
import { fileURLToPath } from "node:url";
import { collectFiles } from "../../core/mod.ts";
import type { LoadOptions, SceneDescription } from "../../core/mod.ts";
import { checkScene, isRemote, kindOfName, mapPaths, SceneFiles, splitProjectPath } from "../../core/scene/mod.ts";
import type { Bundle } from "../bundle.ts";
import { DESCRIPTION_PATH, MANIFEST_PATH, SERVED_MARK } from "../manifest.ts";
import type { ServedFile } from "../manifest.ts";
import { pageFiles } from "../page_files.ts";

/** Everything that the server gives out, by path. A request is only ever looked up here, never on disk. */
export type Site = Map<string, { type: string; body: string | Uint8Array }>;

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
};

/** Built once a process. */
let page: Promise<Bundle> | undefined;

/** The viewer, and loose files or those of a scene, with the assets that they refer to. */
export async function buildSite(given: readonly string[] | SceneDescription, options: LoadOptions): Promise<Site> {
  const scene = "version" in given ? checkScene(given) : null;
  const files = scene
    ? filesOf(scene)
    : (given as readonly string[]).map((path) => [path, looseCollector(path)] as const);
  const [bundle, collections] = await Promise.all([
    page ??= pageFiles(),
    Promise.all(files.map(([path, collect]) => collect(path, options))),
  ]);
  const html = new TextDecoder().decode(bundle.get("index.html")).replace("<html", `<html ${SERVED_MARK}`);
  const site: Site = new Map([["/", { type: TYPES[".html"], body: html }]]);
  for (const [name, body] of bundle) {
    if (name !== "index.html") site.set(`/${name}`, { type: TYPES[path.extname(name)], body });
  }

  let count = 0;
  const publish = (body: Uint8Array): string => {
    const url = `/files/${count++}`;
    site.set(url, { type: "application/octet-stream", body });
    return url;
  };
  const manifest = collections.map(({ name, files: assets }, index): ServedFile => ({
    path: wholePath(files[index][0]),
    name,
    urls: [...assets].map(([asset, bytes]) => [asset, publish(bytes)]),
    limits: options.limits,
    search: kindOfName(name) === "project" ? options.search?.map(wholePath) : undefined,
  }));
  site.set(DESCRIPTION_PATH, { type: "application/json", body: JSON.stringify(scene && mapPaths(scene, wholePath)) });
  return site.set(MANIFEST_PATH, { type: "application/json", body: JSON.stringify(manifest) });
}

/** Gathers a file and those that it draws on. */
type Collector = (path: string, options: LoadOptions) => ReturnType<typeof collectFiles>;

/** The keys that name a model or a motion. Any other names a file that stands alone, such as a sky or a video. */
const KEYS_WITH_ASSETS: unknown[] = ["file", "motions", "camera"];

/** Each once. A project stands for the motions that it holds. */
function filesOf(scene: SceneDescription): [string, Collector][] {
  const files = new Map<string, Collector>();
  mapPaths(scene, (path, at) => {
    const project = splitProjectPath(path)?.project;
    if (project !== undefined) files.set(project, collectProject);
    else if (KEYS_WITH_ASSETS.includes(at.findLast((key) => typeof key === "string"))) files.set(path, collectFiles);
    else if (!files.has(path)) files.set(path, collectAlone);
    return path;
  });
  return [...files];
}

function looseCollector(path: string): Collector {
  return kindOfName(path) === "sound" || kindOfName(path) === "image" ? collectAlone : collectFiles;
}

async function collectProject(path: string, options: LoadOptions): ReturnType<Collector> {
  return (await import("../../core/scene/project/mod.ts")).collectProject(path, options);
}

async function collectAlone(file: string, options: LoadOptions): ReturnType<Collector> {
  const name = path.basename(file);
  return { name, files: new Map([[name, await new SceneFiles(options).bytes(file)]]) };
}

function wholePath(file: string): string {
  return isRemote(file) ? file : /^file:\/\//i.test(file) ? fileURLToPath(file) : path.resolve(file);
}
