import { decodeText } from "../formats/text.ts";
import { applyBoneMap } from "../humanoid/bone_map.ts";
import { oncePerList } from "../memo.ts";
import type { Model } from "../model.ts";
import type { Motion } from "../motion.ts";
import type { SceneFiles } from "./scene_files.ts";

/** A model and the motions that it plays. */
export interface Cast {
  readonly model: Model;
  readonly motions: readonly Motion[];
}

/** By the map's text. The same values each time let a scene that is updated keep its actor. */
const mappedOf = oncePerList((_: readonly (Model | Motion)[]) => new Map<string, Cast>());

/** A model and its motions as the bone map in `file` corrects them, if there is one. */
export async function withBoneMap(cast: Cast, file: string | undefined, files: SceneFiles): Promise<Cast> {
  if (file === undefined) return cast;
  const bytes = await files.bytes(file), text = decodeText(bytes), mapped = mappedOf([cast.model, ...cast.motions]);
  if (!mapped.has(text)) mapped.set(text, applyBoneMap(cast, { file, bytes }));
  return mapped.get(text)!;
}
