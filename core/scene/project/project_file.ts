import { isAbsolute } from "../../assets/find_asset.ts";
import { MovedFiles } from "../../assets/find_moved.ts";
import { hasSignature } from "../../assets/signature.ts";
import type { OpenFile } from "../../assets/source.ts";
import { OdoriError } from "../../errors.ts";
import { readPmd } from "../../formats/mmd/read_pmd.ts";
import { readPmx } from "../../formats/mmd/read_pmx.ts";
import type { Project } from "../../formats/pmm/project.ts";
import { readPmm } from "../../formats/pmm/read_pmm.ts";
import { decodeText } from "../../formats/text.ts";
import { openSource } from "../../load/open.ts";
import { accessOf } from "../../load/options.ts";
import type { LoadOptions } from "../../load/options.ts";
import type { ReadContext } from "../../load_context.ts";
import type { Model } from "../../model.ts";
import { beside, stepsBetween } from "../paths.ts";

/** A .pmm, and the way to the files that it names. */
export class ProjectFile {
  readonly context: ReadContext;
  /** The files that have been needed so far and were not found, as the project names them. */
  readonly missing = new Set<string>();
  readonly #file: OpenFile;
  readonly #options: LoadOptions;
  readonly #moved: MovedFiles;
  readonly #paths = new Map<string, Promise<string | undefined>>();

  constructor(file: OpenFile, options: LoadOptions, warn: (message: string) => void) {
    const access = accessOf(options);
    this.context = { file: file.name, limits: access.limits, warn };
    this.#file = file;
    this.#options = options;
    this.#moved = new MovedFiles(file, access, options.search);
  }

  read(): Promise<Project> {
    return readPmm(this.#file.bytes, this.context, async (path) => await this.rig(path) ?? this.#refuseWithout(path));
  }

  /** Where a file that the project names is now, as `loadModel` takes it. */
  locate(reference: string): Promise<string | undefined> {
    if (!this.#paths.has(reference)) this.#paths.set(reference, this.#locate(reference));
    return this.#paths.get(reference)!;
  }

  /** The .x that an accessory stands for. A .vac has its name on the second line; the keys hold the rest of it. */
  async locateAccessory(reference: string): Promise<string | undefined> {
    const path = await this.locate(reference);
    if (path === undefined || !/\.vac$/i.test(reference)) return path;
    const [, name = ""] = decodeText(await this.bytes(path)).split(/\r\n?|\n/);
    return this.locate(reference.replace(/[^\\/]*$/, "") + name.trim());
  }

  /** A model without its textures. What is wrong with it is told when it is loaded whole. */
  async rig(reference: string): Promise<Model | undefined> {
    const path = await this.locate(reference);
    if (path === undefined) return;
    const bytes = await this.bytes(path);
    return (hasSignature(bytes, "Pmd") ? readPmd : readPmx)(bytes, { ...this.context, file: path, warn: () => {} });
  }

  async bytes(path: string): Promise<Uint8Array> {
    return (await openSource(path, this.#options, accessOf(this.#options))).bytes;
  }

  async #locate(reference: string): Promise<string | undefined> {
    const found = await this.#moved.find(reference), { name, path } = this.#file;
    if (found) return "onDisk" in found ? found.onDisk : beside(name, stepsBetween(path.slice(0, -1), found.path));
    if (!this.#options.allowOutsideRoot) return;
    const asNamed = isAbsolute(reference) ? reference : beside(name, reference.replaceAll("\\", "/"));
    return this.bytes(asNamed).then(() => asNamed, () => undefined);
  }

  /** The keys cannot be read on, but the paths of the other models stand out among them. */
  async #refuseWithout(first: string): Promise<never> {
    const text = new TextDecoder("shift_jis").decode(this.#file.bytes);
    const others = text.match(/(?:[A-Z]:\\|UserFile\\)[^\0]{1,250}?\.pm[dx](?=\0)/gi) ?? [];
    const { missing } = this;
    for (const path of new Set([first, ...others.slice(0, 255)])) if (!await this.locate(path)) missing.add(path);
    const problem =
      "is a project of version 1, which cannot be read at all without its models. Put these near it, or " +
      "name their folder with --search:";
    throw new OdoriError("io", [problem, ...missing].join("\n  "), { file: this.#file.name });
  }
}
