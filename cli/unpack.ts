import { kindOfName, movesModel } from "../core/scene/mod.ts";
import type { GivenFile, SceneFiles } from "../core/scene/mod.ts";
import { warn } from "./terminal.ts";

/**
 * A group's files, with what its zips hold besides: the dance, the camera and the song that came with a model, or the
 * camera and the song that came with a dance. Where a zip has several of a kind, the user has to name one.
 */
export async function unpack(given: GivenFile[], files: SceneFiles): Promise<GivenFile[]> {
  const hasMotion = given.some(({ file, entry }) => kindOfName(entry ?? file) === "motion");
  const unpacked = await Array.fromAsync(given, async (zip): Promise<GivenFile[]> => {
    const { file, entry, ...timing } = zip;
    if (kindOfName(file) !== "zip") return [zip];
    const inside = await files.entries(file, ["model", "motion", "sound"]);
    const ofKind = (kind: string): string[] => inside.filter((path) => kindOfName(path) === kind);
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
    const dances: string[] = [], cameras: string[] = [];
    for (const path of ofKind("motion").filter((path) => !/\.vpd$/i.test(path))) {
      const motion = await files.motion(path).catch((error) => warn(`${error.message}; it is not played`));
      if (motion) (movesModel(motion) ? dances : cameras).push(path);
    }
    if (!givesModel && dances.length !== 1) return [zip, ...song];
    const dance = theOnly("dances", dances).map((each) => ({ ...each, ...timing }));
    return [...givesModel ? [zip] : [], ...dance, ...dance.length > 0 ? theOnly("cameras", cameras) : [], ...song];
  });
  return unpacked.flat();
}
