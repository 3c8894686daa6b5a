import { hasSignature } from "../../assets/signature.ts";
import { OdoriError } from "../../errors.ts";
import { findOwnAncestor } from "../../geometry/ancestry.ts";
import { guessRoles } from "../../humanoid/humanoid.ts";
import { missingRoles } from "../../humanoid/roles.ts";
import { stanceError } from "../../humanoid/stance.ts";
import { checkLimit } from "../../limits.ts";
import type { LoadContext } from "../../load_context.ts";
import { quat } from "../../math.ts";
import type { Quat, Vec3 } from "../../math.ts";
import { completeMotion } from "../../motion.ts";
import type { Motion } from "../../motion.ts";
import { completeBone, restMatrices } from "../../skeleton.ts";
import type { Bone } from "../../skeleton.ts";
import { uniqueNames } from "../gltf/unique_names.ts";
import { storedValues, transformerOf } from "./node_transform.ts";
import { linksTo, readObjects } from "./objects.ts";
import type { FbxObject } from "./objects.ts";
import { parseBinary } from "./parse_binary.ts";
import { parseText } from "./parse_text.ts";
import { TakeReader } from "./read_take.ts";
import { childNamed, propertiesOf } from "./record.ts";
import type { FbxRecord } from "./record.ts";

const NO_MESHES = "Odori reads only the motion of an FBX: to show its character, export that as GLB";

/** Reads the takes of a binary or text FBX, on its skeleton, in metres with Y up. */
export async function readFbx(bytes: Uint8Array, context: LoadContext): Promise<Motion[]> {
  const refuse = (problem: string, section: string): never => {
    throw new OdoriError("format", problem, { file: context.file, section });
  };
  const file = (hasSignature(bytes, "Kaydara FBX") ? parseBinary : parseText)(bytes, context);
  const version = Number(childNamed(childNamed(file, "FBXHeaderExtension"), "FBXVersion")?.values[0]);
  if (version < 7000) refuse(`is FBX ${version / 1000}, and only 7 is read: export it as FBX 2011 or later`, "header");

  const objects = readObjects(file), nodes = objects.filter(({ kind }) => kind === "Model");
  checkLimit("bones", nodes.length + 1, { ...context, section: "Objects" });
  const stored = bonesOf(nodes, file), looped = findOwnAncestor(stored);
  if (looped) refuse(`the node "${looped.name}" is its own ancestor`, "Connections");
  const bones = bestStance(placed(stored), nodes);

  const takes = new TakeReader(new Map(nodes.map((node, index) => [node, bones[index]])), context);
  const unique = uniqueNames(), clips: Motion[] = [], skeleton = { bones };
  for (const take of objects.filter(({ kind }) => kind === "AnimationStack")) {
    const tracks = await takes.read(take);
    if (tracks) clips.push(completeMotion({ name: unique(take.name || "take"), ...tracks, skeleton }));
  }
  const hasMeshes = objects.some(({ record }) => childNamed(record, "PolygonVertexIndex"));
  if (clips.length > 0) {
    if (hasMeshes) context.warn(`Its meshes are left out. ${NO_MESHES}`);
    return clips;
  }
  if (hasMeshes || nodes.length === 0) refuse(`has no animation. ${NO_MESHES}`, "Objects");
  context.warn("It has no keys, so it is read as one pose");
  return [completeMotion({ name: "pose", bones: takes.storedPose(), skeleton })];
}

/** A bone for each node, and then one above them all, which converts the file's axes and its unit. */
function bonesOf(nodes: FbxObject[], file: FbxRecord): Bone[] {
  const indices = new Map(nodes.map((node, index) => [node, index])), unique = uniqueNames();
  const bones = nodes.map((node, index) =>
    completeBone({
      name: unique(node.name || `node ${index}`),
      parent: indices.get(linksTo(node.targets, "Model").find(({ property }) => !property)?.object!) ?? nodes.length,
      rest: transformerOf(node)(storedValues(node)),
    })
  );
  const settings = propertiesOf(childNamed(file, "GlobalSettings"));
  const up = [0, 1, 2].map((axis) => axis === settings.get("UpAxis")?.[0] ? settings.get("UpAxisSign")?.[0] ?? 1 : 0);
  const rotation: Quat = [0, 0, 0, 1], metres = (settings.get("UnitScaleFactor")?.[0] || 1) / 100;
  if (up.some((part) => Math.abs(part) === 1)) quat.rotationTo(up, [0, 1, 0], rotation);
  const rest = { translation: [0, 0, 0] as Vec3, rotation, scale: [metres, metres, metres] as Vec3 };
  return [...bones, completeBone({ name: unique("axes"), rest })];
}

function placed(bones: Bone[]): Bone[] {
  const matrices = restMatrices(bones);
  return bones.map((bone, index) => ({ ...bone, position: [...matrices[index].subarray(12, 15)] as Vec3 }));
}

/** A file stores whatever frame was showing when it was saved. Most rigs stand in a T when their angles are zero. */
function bestStance(stored: Bone[], nodes: FbxObject[]): Bone[] {
  const roles = guessRoles(stored);
  if (missingRoles(roles).length > 0) return stored;
  const zeroed = placed(stored.map((bone, index) => {
    if (index === nodes.length || nodes[index].record.values[2] !== "LimbNode") return bone;
    const [translation, , scale] = storedValues(nodes[index]);
    return { ...bone, rest: transformerOf(nodes[index])([translation, [0, 0, 0], scale]) };
  }));
  const errorOf = (bones: Bone[]): number => stanceError((role) => bones[roles[role]!].position);
  return errorOf(zeroed) < errorOf(stored) - 1e-3 ? zeroed : stored;
}
