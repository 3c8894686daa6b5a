import type { Bone, IkChain } from "../../skeleton.ts";
import { BoneFlag } from "./codes.ts";
import { mirrorAxes, mirrorPoint, mirrorTurnRange } from "./mirror.ts";
import type { PmxReader } from "./pmx_reader.ts";

export function readPmxBones(reader: PmxReader): { bones: Bone[]; ikChains: IkChain[] } {
  reader.section = "bones";
  const ikChains: IkChain[] = [];
  const bones = reader.list(28, (index) => readBone(reader, index, ikChains), { limit: "bones" });
  return { bones, ikChains };
}

function readBone(reader: PmxReader, index: number, ikChains: IkChain[]): Bone {
  const { name, englishName } = reader.names();
  const position = mirrorPoint(reader.vec3());
  const parent = reader.index("bone");
  const layer = reader.i32();
  const flags = reader.u16();
  const has = (flag: keyof typeof BoneFlag): boolean => (flags & BoneFlag[flag]) !== 0;
  const editor: Bone["editor"] = {
    tail: has("tailIsBone") ? reader.index("bone") : mirrorPoint(reader.vec3()),
    rotatable: has("rotatable"),
    movable: has("movable"),
    visible: has("visible"),
    enabled: has("enabled"),
  };
  const bone: Bone = { name, englishName, parent, position, layer, afterPhysics: has("afterPhysics"), editor };

  const rotation = has("appendRotation"), translation = has("appendTranslation");
  if (rotation || translation) {
    const append = {
      bone: reader.index("bone"),
      ratio: reader.f32(),
      rotation,
      translation,
      local: has("appendLocal"),
    };
    // Editors leave the flag set with no source chosen.
    if (append.bone !== -1) bone.append = append;
  }
  if (has("fixedAxis")) bone.fixedAxis = mirrorPoint(reader.vec3());
  if (has("localAxes")) editor.localAxes = mirrorAxes({ x: reader.vec3(), z: reader.vec3() });
  if (has("externalParent")) editor.externalParent = reader.i32();
  if (has("ik")) ikChains.push(readChain(reader, index));
  return bone;
}

function readChain(reader: PmxReader, goal: number): IkChain {
  return {
    goal,
    effector: reader.index("bone"),
    iterations: reader.i32(),
    stepLimit: reader.f32(),
    links: reader.list(2, () => {
      const bone = reader.index("bone");
      if (reader.u8() === 0) return { bone };
      const [min, max] = mirrorTurnRange(reader.vec3(), reader.vec3());
      return { bone, limits: { min, max } };
    }),
  };
}
