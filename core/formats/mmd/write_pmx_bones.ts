import type { Model } from "../../model.ts";
import type { Bone, IkChain } from "../../skeleton.ts";
import { BoneFlag } from "./codes.ts";
import { mirrorAxes, mirrorPoint, mirrorTurnRange } from "./mirror.ts";
import type { PmxWriter } from "./pmx_writer.ts";

const FREE_BONE: NonNullable<Bone["editor"]> = {
  tail: -1,
  rotatable: true,
  movable: true,
  visible: true,
  enabled: true,
};

/** Writes the bones, each with the one chain that it may be the goal of. */
export function writePmxBones(out: PmxWriter, { bones, ikChains }: Model): void {
  const chains = new Map(ikChains.map((chain) => [chain.goal, chain]));
  out.list(bones, (bone, index) => writeBone(out, bone, chains.get(index)));
}

function writeBone(out: PmxWriter, bone: Bone, chain: IkChain | undefined): void {
  const { append, fixedAxis, editor: { tail, localAxes, externalParent } = FREE_BONE } = bone;
  out.names(bone);
  out.point(bone.position);
  out.index("bone", bone.parent);
  out.int(bone.layer);
  out.int(flagsOf(bone, chain), 2);
  if (typeof tail === "number") out.index("bone", tail);
  else out.point(tail);
  if (append?.rotation || append?.translation) {
    out.index("bone", append.bone);
    out.floats(append.ratio);
  }
  if (fixedAxis) out.floats(mirrorPoint(fixedAxis));
  if (localAxes) out.floats(...Object.values(mirrorAxes(localAxes)));
  if (externalParent !== undefined) out.int(externalParent);
  if (chain) writeChain(out, chain);
}

function flagsOf({ append, fixedAxis, afterPhysics, editor = FREE_BONE }: Bone, chain: IkChain | undefined): number {
  const flags: Record<keyof typeof BoneFlag, unknown> = {
    ...editor,
    tailIsBone: typeof editor.tail === "number",
    ik: chain,
    appendLocal: append?.local,
    appendRotation: append?.rotation,
    appendTranslation: append?.translation,
    fixedAxis,
    localAxes: editor.localAxes,
    afterPhysics,
    externalParent: editor.externalParent !== undefined,
  };
  return Object.entries(BoneFlag).reduce(
    (sum, [name, bit]) => flags[name as keyof typeof BoneFlag] ? sum | bit : sum,
    0,
  );
}

function writeChain(out: PmxWriter, { effector, iterations, stepLimit, links }: IkChain): void {
  out.index("bone", effector);
  out.int(iterations);
  out.floats(stepLimit);
  out.list(links, ({ bone, limits }) => {
    out.index("bone", bone);
    out.u8(limits !== undefined);
    if (limits) out.floats(...mirrorTurnRange(limits.min, limits.max));
  });
}
