// Finds what there is to load among dropped or served files, and asks the user where that is not plain.
import { listEntries, loadFile, OdoriError } from "../../mod.ts";
import type { LoadOptions, Model, Motion } from "../../mod.ts";
import { isSound, MANIFEST_PATH } from "../manifest.ts";
import type { ServedFile } from "../manifest.ts";
import { element, showDialog } from "./dom.ts";
import type { Files } from "./drop.ts";
import type { Loaded, Source } from "./production.ts";
import { Sound } from "./sound.ts";

/** A file that may be loaded: `name` among `files`, or an entry of that. */
export interface Candidate {
  files: Files;
  name: string;
  source: Source;
  limits?: LoadOptions["limits"];
}

export type Arrival = Loaded<Model | Motion | Sound>;

const MODEL = /\.(pmx|pmd|glb|gltf|vrm|obj)$/i;
const MOTION = /\.(vmd|vpd)$/i;
const ZIP = /\.zip$/i;
/** What macOS leaves in folders and zips, under the names of the real files. */
const RESOURCE_FORK = /(^|\/)\._/;

/** The files that the server was given. */
export async function servedCandidates(): Promise<Candidate[]> {
  const served: ServedFile[] = await (await fetch(MANIFEST_PATH)).json();
  return Promise.all(served.map(async ({ path, name, urls, limits }) => {
    const blobs = urls.map(async ([asset, url]) => [asset, await (await fetch(url)).blob()] as const);
    return { files: new Map(await Promise.all(blobs)), name, source: { path, dropped: false }, limits };
  }));
}

/** The models, motions and sounds among dropped files. A lone file is tried whatever it is called. */
export function droppedCandidates(files: Files): Candidate[] {
  const names = [...files.keys()].sort().filter((name) =>
    files.size === 1 ||
    (!RESOURCE_FORK.test(name) && (isSound(name) || [MODEL, MOTION, ZIP].some((kind) => kind.test(name))))
  );
  if (names.length === 0 && files.size > 0) {
    throw new OdoriError("format", `None of these ${files.size} files is a model, a motion, a sound or a zip`);
  }
  return names.map((name) => ({ files, name, source: { path: name, dropped: true } }));
}

/** Looks into zips, lets the user choose if a zip or a folder holds several of a kind, and loads. */
export async function loadCandidates(candidates: Candidate[]): Promise<Arrival[]> {
  const found = (await Promise.all(candidates.map(lookInside))).flat();
  const packed = found.filter(({ source }) => source.entry ?? (source.dropped && source.path.includes("/")));
  const isPlain = Map.groupBy(packed, kindOf).values().every(({ length }) => length === 1);
  return Promise.all((isPlain ? found : await choose(found)).map(load));
}

async function lookInside(candidate: Candidate): Promise<Candidate[]> {
  const { name, files, limits, source } = candidate;
  const entries = isSound(name) ? [] : await listEntries(name, { files, limits });
  return entries.length === 0 ? [candidate] : entries.map((entry) => ({ ...candidate, source: { ...source, entry } }));
}

function kindOf({ name, source }: Candidate): string {
  return isSound(name) ? "Sounds" : MOTION.test(source.entry ?? name) ? "Motions" : "Models";
}

async function choose(candidates: Candidate[]): Promise<Candidate[]> {
  const boxes = new Map<Candidate, HTMLInputElement>();
  const lists = [...Map.groupBy(candidates, kindOf)].sort().flatMap(([kind, ofKind]) => [
    element("h3", {}, kind),
    ...ofKind.map((candidate, index, { length }) => {
      const checked = length === 1 || (index === 0 && kind === "Models");
      boxes.set(candidate, element("input", { type: "checkbox", checked }));
      return element("label", {}, boxes.get(candidate)!, candidate.source.entry ?? candidate.name);
    }),
  ]);
  const open = element("button", { value: "open", className: "primary", autofocus: true }, "Open");
  const answer = await showDialog("Which files?", ...lists, open);
  return candidates.filter((candidate) => answer === "open" && boxes.get(candidate)!.checked);
}

async function load({ files, name, source, limits }: Candidate): Promise<Arrival> {
  const value = isSound(name)
    ? Sound.open(files.get(name)!, name)
    : loadFile(name, { files, limits, entry: source.entry });
  return { value: await value, source };
}
