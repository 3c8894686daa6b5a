import type { Bone } from "../skeleton.ts";
import { FINGERS, SIDES } from "./roles.ts";
import type { HumanoidBones, HumanoidRole } from "./roles.ts";

const TRUNK = {
  hips: ["下半身"],
  spine: ["上半身"],
  chest: ["上半身2"],
  upperChest: ["上半身3"],
  neck: ["首"],
  head: ["頭"],
};

/** `つま先` is not here: it is the tip of the foot, and moves no vertex. */
const LIMBS = {
  Eye: ["目"],
  Shoulder: ["肩"],
  UpperArm: ["腕"],
  LowerArm: ["ひじ", "肘"],
  Hand: ["手首"],
  UpperLeg: ["足"],
  LowerLeg: ["ひざ", "膝"],
  Foot: ["足首"],
  Toes: ["足先EX", "つま先EX"],
  ...Object.fromEntries(FINGERS.thumb.map((joint, link) => [joint, [`親指${link}`]])),
  ...finger("index", "人指", "人差指", "人差し指"),
  ...finger("middle", "中指"),
  ...finger("ring", "薬指"),
  ...finger("little", "小指"),
};

function finger(which: keyof typeof FINGERS, ...names: string[]): Record<string, string[]> {
  return Object.fromEntries(FINGERS[which].map((joint, link) => [joint, names.map((name) => name + (link + 1))]));
}

/** The standard bones of MMD, with digits and letters at half width. */
const MMD_NAMES = [
  ...Object.entries(TRUNK),
  ...SIDES.flatMap((side, index) =>
    Object.entries(LIMBS).map(([part, names]) => [side + part, names.map((name) => "左右"[index] + name)])
  ),
] as [HumanoidRole, string[]][];

/** The roles of bones that have MMD's standard names, or those names as Blender's MMD tools turn them: `腕.L`. */
export function rolesByMmdName(bones: readonly Bone[]): HumanoidBones {
  const names = bones.map(({ name }) =>
    name.normalize("NFKC").replace(/^(.+)[._]L$/, "左$1").replace(/^(.+)[._]R$/, "右$1")
  );
  const roles: HumanoidBones = {};
  for (const [role, spellings] of MMD_NAMES) {
    const bone = spellings.map((name) => names.indexOf(name)).find((index) => index >= 0);
    if (bone === undefined) continue;
    // The skin of the legs hangs from their D bones, which no longer follow them once a model has been made a glTF.
    const skinned = names.indexOf(`${names[bone]}D`), { rest, constraint } = bones[skinned] ?? {};
    roles[role] = rest && !constraint ? skinned : bone;
  }
  // Some models put 上半身3 between the other two.
  const { chest, upperChest } = roles;
  if (chest === undefined || upperChest === undefined || bones[chest].parent !== upperChest) return roles;
  return { ...roles, chest: upperChest, upperChest: chest };
}
