import { kindOfName, mapPaths, splitProjectPath, splitZipPath } from "../../core/scene/mod.ts";
import type { LoadOptions, SceneDescription } from "../../mod.ts";
import { DESCRIPTION_PATH, MANIFEST_PATH, SERVED_MARK } from "../manifest.ts";
import type { ServedFile } from "../manifest.ts";
import type { Files } from "./drop.ts";

/** Whether the page came from `odori view`, and not from a static host. */
export const IS_SERVED: boolean = globalThis.document?.documentElement.hasAttribute(SERVED_MARK);

/** Text, such as an error's, without the folders that keep drops apart. */
export function withoutDrops(text: string): string {
  return text.replace(/@\d+\//g, "");
}

/**
 * Every file that the page has been given. Each drop goes into a folder of its own, `@1/` and so on, so that a second
 * `model.pmx` leaves the first for undo. A dropped file costs no memory until it is read.
 */
export class FileStore {
  readonly files: Files = new Map();
  /** What the server loaded its files under. */
  readonly limits: NonNullable<LoadOptions["limits"]> = {};
  /** Where the server looked for a project's models, as the command will have to. */
  readonly search: string[] = [];
  /** For each served file, where it is on the user's machine. */
  readonly #served = new Map<string, string>();
  #drops = 0;

  /** Returns the files' paths here. */
  add(files: Files): string[] {
    const folder = `@${++this.#drops}/`;
    return [...files].map(([name, blob]) => (this.files.set(folder + name, blob), folder + name));
  }

  /** Takes in the server's files. Returns their paths here, and the scene that they belong to if there is one. */
  async addServed(): Promise<{ paths: string[]; scene: SceneDescription | null }> {
    if (!IS_SERVED) return { paths: [], scene: null };
    const [served, scene]: [ServedFile[], SceneDescription | null] = await Promise.all([
      fetch(MANIFEST_PATH).then((response) => response.json()),
      fetch(DESCRIPTION_PATH).then((response) => response.json()),
    ]);
    const paths = await Promise.all(served.map(async ({ path, name, urls, limits, search = [] }) => {
      const blobs = urls.map(async ([asset, url]) => [asset, await (await fetch(url)).blob()] as const);
      const stored = this.add(new Map(await Promise.all(blobs)))[urls.findIndex(([asset]) => asset === name)];
      this.#served.set(stored, path);
      Object.assign(this.limits, limits);
      this.search.push(...search);
      return stored;
    }));
    const stored = new Map(served.map(({ path }, index) => [path, paths[index]]));
    const storedAs = (path: string): string => {
      const inProject = splitProjectPath(path);
      return inProject ? `${stored.get(inProject.project)}/${inProject.motion}` : stored.get(path)!;
    };
    return { paths, scene: scene && mapPaths(scene, storedAs) };
  }

  /** The path as its user knows it: whole if it was served, and otherwise within what was dropped. */
  userPath(path: string): { path: string; isDropped: boolean } {
    for (const [stored, served] of this.#served) {
      if (`${path}/`.startsWith(`${stored}/`)) return { path: served + path.slice(stored.length), isDropped: false };
    }
    return { path: path.replace(/^@\d+\//, ""), isDropped: true };
  }

  /** The file whose path ends most like `reference`, in its name at least. The latest drop wins a tie. */
  findByTail(reference: string): string | undefined {
    const inProject = splitProjectPath(reference), project = inProject && this.findByTail(inProject.project);
    if (project) return `${project}/${inProject.motion}`;
    const namesOf = (path: string): string[] => path.normalize("NFC").toLowerCase().split(/[\\/]/).reverse();
    const wanted = namesOf(reference);
    let best: string | undefined, longest = 1;
    for (const path of this.files.keys()) {
      const length = [...namesOf(path), undefined].findIndex((name, at) => !name || name !== wanted[at]);
      if (length >= longest) [best, longest] = [path, length];
    }
    const inZip = splitZipPath(reference), zip = inZip && this.findByTail(inZip.zip);
    return zip && kindOfName(zip) === "zip" ? `${zip}/${inZip.entry}` : best;
  }
}
