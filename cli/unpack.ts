import { kindOfName, movesModel } from "../core/scene/mod.ts";
import type { GivenFile, SceneFiles } from "../core/scene/mod.ts";
import type { Motion } from "../core/mod.ts";
import { warn } from "./terminal.ts";

/**
 * A group's files, with what its zips hold besides: the dance, lips, camera and song that came with a model, or the
 * lips, camera and song that came with a dance. Where a zip has several of a kind, the user has to name one.
 */
export async function unpack(given: GivenFile[], files: SceneFiles): Promise<GivenFile[]> {
  const hasMotion = given.some(({ file, entry }) => kindOfName(entry ?? file) === "motion");
  const unpacked = await Array.fromAsync(given, async (zip): Promise<GivenFile[]> => {
    const { file, entry, ...timing } = zip;
    if (kindOfName(file) !== "zip") return [zip];
    const inside = await files.entries(file, ["model", "motion", "sound", "project"]);
    const ofKind = (kind: string): string[] => inside.filter((path) => kindOfName(path) === kind);
    for (const project of entry === undefined ? ofKind("project") : []) {
      warn(`${file} also holds a project, which is not played: to open it, give ${project}`);
    }
    const givesModel = entry === undefined ? ofKind("model").length > 0 : kindOfName(entry) !== "motion";
    if (givesModel && (hasMotion || given.some((other) => other !== zip && kindOfName(other.file) === "zip"))) {
      return [zip];
    }

    const theOnly = (what: string, paths: string[]): GivenFile[] => {
      if (paths.length > 1) {
        warn(`${file} holds ${paths.length} ${what}, and none is played: name one, as in ${paths[0]}`);
      }
      return paths.length === 1 ? [{ file: paths[0] }] : [];
    };
    const song = theOnly("sounds", ofKind("sound"));
    if (!givesModel && entry !== undefined) return [zip, ...song];
    // A pose is a sample of what the model can do, and no part of a show.
    const parts: Record<ReturnType<typeof partOf>, string[]> = {
      dances: [],
      lips: [],
      eyes: [],
      cameras: [],
      lights: [],
    };
    for (const path of ofKind("motion").filter((path) => !/\.vpd$/i.test(path))) {
      const motion = await files.motion(path).catch((error) => warn(`${error.message}; it is not played`));
      if (motion) parts[partOf(motion)].push(path);
    }
    const { dances, ...extras } = parts;
    if (!givesModel && dances.length !== 1) return [zip, ...song];
    const dance = theOnly("dances", dances).map((each) => ({ ...each, ...timing }));
    const others = Object.entries(dance.length > 0 ? extras : {}).flatMap(([what, paths]) =>
      theOnly(what === "lips" || what === "eyes" ? `motions of the ${what}` : what, paths).map((each) => ({
        ...each,
        ...timing,
      }))
    );
    return [...givesModel ? [zip] : [], ...dance, ...others, ...song];
  });
  return unpacked.flat();
}

/** MMD saves one key at rest for every bone, even in a motion of the face alone. */
function partOf(motion: Motion): "dances" | "lips" | "eyes" | "cameras" | "lights" {
  if (!movesModel(motion)) return motion.camera ? "cameras" : "lights";
  const keyed = motion.bones.filter(({ rotation, translation }) => ((rotation ?? translation)?.times.length ?? 0) > 1);
  const morphs = motion.morphs.filter(({ weight }) => weight.values.some((value) => value !== 0));
  if (keyed.length + morphs.length === 0 || keyed.some(({ name }) => !/目|舌|eye/i.test(name))) return "dances";
  return morphs.some(({ name }) => /^[あいうえお]/.test(name)) ? "lips" : "eyes";
}
