import { isZip, openZip } from "../assets/zip.ts";
import { createDance, createDancer } from "../dancer/mod.ts";
import type { RadianceMap } from "../environment.ts";
import type { FileKind } from "../file_kinds.ts";
import type { Image } from "../image.ts";
import { loadFile, loadImage, loadModel, loadMotion } from "../load/load.ts";
import { loadEnvironment } from "../load/load_environment.ts";
import { openSource } from "../load/open.ts";
import { accessOf } from "../load/options.ts";
import type { LoadOptions } from "../load/options.ts";
import { entriesOf } from "../load/zip_entry.ts";
import { oncePer } from "../memo.ts";
import type { Model } from "../model.ts";
import type { Motion } from "../motion.ts";
import type { Samples } from "../sound/sound.ts";
import { splitProjectPath } from "./project/project_path.ts";

/** How the files of a scene are loaded. */
export interface SceneFileOptions extends Omit<LoadOptions, "name" | "entry"> {
  /**
   * What has been loaded, by path. It is looked in first and added to, so scenes can share files, and a description
   * can name a model or a motion that was made in code.
   */
  cache?: Map<string, Model | Motion | Image | RadianceMap>;
  /** Told of all that was mended or left out. Default `console.warn`. */
  onWarning?: (message: string) => void;
}

/** What a flag calls Odori's own dancer, who in a description is an actor with no `file`. */
export const DANCER = "odori:dancer";
const DANCE = "odori:dance";

const MOST_DERIVED = 64;

/** Loads each file of a scene once, and tells of what was mended in it. */
export class SceneFiles {
  readonly options: SceneFileOptions & Required<Pick<SceneFileOptions, "cache" | "onWarning">>;
  readonly #derivedOf = oncePer((_: object) => new Map<string, unknown>());
  readonly #warned = new Set<string>();

  constructor({ cache = new Map(), onWarning = console.warn, ...options }: SceneFileOptions) {
    this.options = { ...options, cache, onWarning };
  }

  /** A model or a motion, whichever the file is. */
  either(path: string, entry?: string): Promise<Model | Motion> {
    if (path === DANCER) return this.model();
    if (splitProjectPath(path)) return this.motion(path);
    return this.#once(keyOf(path, entry), () => loadFile(path, { ...this.options, entry }));
  }

  model(path = DANCER, entry?: string): Promise<Model> {
    const load = (): Model | Promise<Model> =>
      path === DANCER ? createDancer() : loadModel(path, { ...this.options, entry });
    return this.#ofKind("model", keyOf(path, entry), load);
  }

  /** With no path, the dancer's own dance. */
  motion(path = DANCE): Promise<Motion> {
    return this.#ofKind("motion", path, () => path === DANCE ? createDance() : this.#loadMotion(path));
  }

  /** A sound to analyse. */
  sound(path: string): Promise<Samples> {
    return this.derived(this, ["sound", path], async () => {
      const { decodeSound } = await import("../sound/decode_sound.ts");
      return decodeSound(await this.bytes(path), {
        ...accessOf(this.options),
        file: path,
        warn: this.options.onWarning,
      });
    });
  }

  /** What `make` gives, worked out once for an `owner` and `key`, so that an update finds it unchanged. */
  derived<T>(owner: object, key: unknown[], make: () => T): T {
    const known = this.#derivedOf(owner), text = JSON.stringify(key), value = known.get(text) as T ?? make();
    // The newest goes last, and a slider that is dragged through many values leaves only a few behind.
    known.delete(text);
    known.set(text, value);
    if (known.size > MOST_DERIVED) known.delete(known.keys().next().value!);
    if (value instanceof Promise) value.catch(() => known.delete(text));
    return value;
  }

  warnOnce(message: string): void {
    if (!this.#warned.has(message)) this.options.onWarning(message);
    this.#warned.add(message);
  }

  image(path: string): Promise<Image> {
    return this.#once(path, () => loadImage(path, this.options));
  }

  /** A picture may be both an effect's map and a sky. */
  environment(path: string): Promise<RadianceMap> {
    const isMade = "radiance" in (this.options.cache.get(path) ?? {});
    return this.#once(isMade ? path : `${path} (environment)`, () => loadEnvironment(path, this.options));
  }

  async bytes(path: string): Promise<Uint8Array> {
    return (await openSource(path, this.options, accessOf(this.options))).bytes;
  }

  /** The paths of a zip's files of these kinds, through the zip. Any other file has none. */
  async entries(path: string, kinds: FileKind[], options?: { withProps: boolean }): Promise<string[]> {
    const bytes = await this.bytes(path), { limits } = accessOf(this.options);
    return isZip(bytes)
      ? entriesOf(openZip(bytes, { file: path, limits }), kinds, options).map((name) => `${path}/${name}`)
      : [];
  }

  async #loadMotion(path: string): Promise<Motion> {
    const inProject = splitProjectPath(path);
    if (!inProject) return loadMotion(path, this.options);
    const { ProjectFile, projectMotion } = await import("./project/mod.ts"), { project: name, motion } = inProject;
    const { file, project } = await this.derived(this, ["project", name], async () => {
      const opened = await openSource(name, this.options, accessOf(this.options));
      const file = new ProjectFile(opened, this.options, (message) => this.warnOnce(`${name}: ${message}`));
      return { file, project: await file.read() };
    });
    return projectMotion(project, motion, file);
  }

  /** One file may give both a model and a motion, as a zip can. */
  #ofKind<T extends Model | Motion>(kind: T["kind"], key: string, load: () => T | Promise<T>): Promise<T> {
    const known = this.options.cache.get(key);
    return this.#once(!known || ("kind" in known && known.kind === kind) ? key : `${key} (${kind})`, load);
  }

  async #once<T extends Model | Motion | Image | RadianceMap>(key: string, load: () => T | Promise<T>): Promise<T> {
    const { cache, onWarning } = this.options;
    if (!cache.has(key)) {
      const value = await load();
      if ("warnings" in value) { for (const warning of value.warnings ?? []) onWarning(`${key}: ${warning}`); }
      cache.set(key, value);
    }
    return cache.get(key) as T;
  }
}

function keyOf(path: string, entry?: string): string {
  return entry === undefined ? path : `${path}/${entry}`;
}
