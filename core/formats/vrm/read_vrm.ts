import type { ReadContext } from "../../load_context.ts";
import type { Model } from "../../model.ts";
import type { Bone } from "../../skeleton.ts";
import type { GLTF } from "../gltf/library.ts";
import { addConstraints } from "./constraints.ts";
import { readGaze } from "./gaze.ts";
import { readSprings } from "./springs.ts";
import { readRoles } from "./vrm_file.ts";

/** What VRM's extensions add to a glTF's rig, if it has any. `bones` are its nodes', and are added to. */
export function readVrmRig(
  json: GLTF.IGLTF,
  bones: Bone[],
  context: ReadContext,
): Pick<Model, "roles" | "gaze" | "springs"> {
  addConstraints(json, bones, context);
  const roles = readRoles(json), gaze = readGaze(json, bones, roles?.head), springs = readSprings(json, bones, context);
  return { ...roles && { roles }, ...gaze && { gaze }, ...springs.length > 0 && { springs } };
}
