import { findAsset, isAbsolute } from "../assets/find_asset.ts";
import { hasSignature } from "../assets/signature.ts";
import { isWithin, resolvePath } from "../assets/source.ts";
import type { OpenFile } from "../assets/source.ts";
import { isZip, openZip } from "../assets/zip.ts";
import { OdoriError } from "../errors.ts";
import { kindOfName } from "../file_kinds.ts";
import { decodeText } from "../formats/text.ts";
import { openSource, splitZipPath } from "../load/open.ts";
import { accessOf } from "../load/options.ts";
import type { LoadOptions, Source } from "../load/options.ts";
import { entriesOf, openEntry } from "../load/zip_entry.ts";
import type { SceneDescription } from "./description.ts";
import { beside, isRemote, mapPaths, pathsOf, stepsBetween } from "./paths.ts";
import { splitProjectPath } from "./project/project_path.ts";

/** Options of `loadScene`. */
export type LocateOptions = LoadOptions & {
  /** Told of what is left out of a project. Default `console.warn`. */
  onWarning?: (message: string) => void;
};

/** A scene as its file has it, and where each of its paths leads, or why it leads nowhere. */
export interface LocatedScene {
  readonly description: SceneDescription;
  readonly found: Map<string, string>;
  readonly missing: Map<string, string>;
}

/**
 * Reads a scene file or an MMD project, loose or in a zip, and gives its paths as `loadModel` takes them. They obey the
 * asset root as a model's textures do. If any leads nowhere, the error lists them all; a project goes without those.
 */
export async function loadScene(source: Source, options: LocateOptions = {}): Promise<SceneDescription> {
  const opened = await openSource(source, options, accessOf(options));
  const file = isZip(opened.bytes) ? await sceneInZip(opened, options) : opened;
  if (!file) throw new OdoriError("format", "is a zip that holds no scene", { file: opened.name });
  return withAllFound(await locateScene(file, options), file.name);
}

export function withAllFound({ description, found, missing }: LocatedScene, file: string): SceneDescription {
  if (missing.size === 0) return mapPaths(description, (path) => found.get(path)!);
  const count = missing.size === 1 ? "a file" : `${missing.size} files`;
  throw new OdoriError("io", [`names ${count} that cannot be read:`, ...missing.values()].join("\n  "), { file });
}

/** The scene that `path` is or holds, or undefined if it is something else, such as a glTF called `.json`. */
export async function findScene(path: string, options: LoadOptions): Promise<OpenFile | undefined> {
  const kind = kindOfName(path);
  if (kind !== "scene" && kind !== "project" && kind !== "zip") return undefined;
  const file = await openSource(path, options, accessOf(options));
  if (isZip(file.bytes)) return sceneInZip(file, options);
  return kind === "project" || kind === "scene" && !hasKey(file, "asset") ? file : undefined;
}

export async function locateScene(file: OpenFile, options: LocateOptions): Promise<LocatedScene> {
  if (kindOfName(file.name) === "project" || hasSignature(file.bytes, "Polygon Movie maker")) {
    const { describeProject, ProjectFile } = await import("./project/mod.ts"), { onWarning = console.warn } = options;
    const description = await describeProject(
      new ProjectFile(file, options, (text) => onWarning(`${file.name}: ${text}`)),
    );
    return { description, found: new Map(pathsOf(description).map((path) => [path, path])), missing: new Map() };
  }
  const description = (await import("./parse_scene.ts")).parseScene(file.bytes, file.name);
  const found = new Map<string, string>(), missing = new Map<string, string>();
  for (const path of pathsOf(description)) {
    try {
      found.set(path, await locate(path, file, options));
    } catch (error) {
      if (!(error instanceof OdoriError) || error.code !== "io") throw error;
      missing.set(path, error.message.replace("beside the model", "beside the scene"));
    }
  }
  return { description, found, missing };
}

/** Zips often hold other JSON, so a scene there is one that has actors. A project counts if no scene does. */
async function sceneInZip(zip: OpenFile, options: LoadOptions): Promise<OpenFile | undefined> {
  const access = accessOf(options), { entry } = options;
  if (entry !== undefined) {
    return ["scene", "project"].includes(kindOfName(entry)!)
      ? openEntry(zip, { wanted: ["scene"], entry }, access)
      : undefined;
  }
  const inside = openZip(zip.bytes, { file: zip.name, limits: access.limits });
  const names = entriesOf(inside, ["scene", "project"]);
  const files = await Promise.all(names.map((entry) => openEntry(zip, { wanted: [], entry }, access)));
  const isProject = ({ name }: OpenFile): boolean => kindOfName(name) === "project";
  const own = files.filter((file) => !isProject(file) && hasKey(file, "version") && hasKey(file, "actors"));
  // A model or a dance is often shipped with a sample project, which then has to be asked for by name.
  const models = entriesOf(inside, ["model"]).filter((name) => !/\.x$/i.test(name));
  const isSample = models.length === 1 || models.length === 0 && entriesOf(inside, ["motion"]).length > 0;
  const scenes = own.length > 0 || isSample ? own : files.filter(isProject);
  if (scenes.length <= 1) return scenes[0];
  const problem = `holds ${scenes.length} scenes; name one of ${scenes.map(({ name }) => name).join(", ")}`;
  throw new OdoriError("usage", problem, { file: zip.name });
}

function hasKey({ bytes }: OpenFile, key: string): boolean {
  return new RegExp(`"${key}"\\s*:\\s*[[{\\d]`).test(decodeText(bytes));
}

async function locate(reference: string, scene: OpenFile, options: LoadOptions): Promise<string> {
  const access = accessOf(options), folder = scene.path.slice(0, -1), inProject = splitProjectPath(reference);
  if (inProject) return `${await locate(inProject.project, scene, options)}/${inProject.motion}`;
  if (isAbsolute(reference)) {
    const opens = (): Promise<boolean> => openSource(reference, options, access).then(() => true, () => false);
    if (options.allowOutsideRoot && (isRemote(reference) || await opens())) return reference;
  } else if (isRemote(scene.name)) {
    // A server cannot be searched, and to see that a file is there would download it twice.
    const target = resolvePath(folder, reference.split(/[\\/]/));
    if (isWithin(scene.root, target)) return beside(scene.name, stepsBetween(folder, target));
  }
  try {
    const allowOutsideRoot = options.allowOutsideRoot && !isAbsolute(reference);
    const { path } = await findAsset(reference, scene, { ...access, allowOutsideRoot });
    return beside(scene.name, stepsBetween(folder, path));
  } catch (error) {
    const inZip = splitZipPath(reference);
    if (!inZip) throw error;
    const path = `${await locate(inZip.zip, scene, options)}/${inZip.entry.replaceAll("\\", "/")}`;
    await openSource(path, options, access);
    return path;
  }
}
