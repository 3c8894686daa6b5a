// A VMD does not say what it was made on. Its keys suit any model with MMD's standard bones, so it is posed on this one.
import type { Vec3 } from "../../core/math.ts";
import { completeModel, MMD_METRES_PER_UNIT } from "../../core/model.ts";
import type { Rig } from "../../core/model.ts";
import { completeBone } from "../../core/skeleton.ts";
import type { IkChain } from "../../core/skeleton.ts";

type StandardBone = [name: string, parent: string, position: Vec3, follows?: [bone: string, ratio: number]];

/** The arms of the usual A-pose slope down by 35°. */
const ARM: Vec3 = [0.819, -0.574, 0];

/** A point so far along the left arm from the shoulder joint, and so far ahead. */
function onArm(along: number, ahead = 0): Vec3 {
  return [1.25 + ARM[0] * along, 15.5 + ARM[1] * along, 0.15 + ahead];
}

const ANKLE: Vec3 = [0.85, 1.25, 0.15], TOE: Vec3 = [0.85, 0, 2.1];

const TRUNK: StandardBone[] = [
  ["全ての親", "", [0, 0, 0]],
  ["センター", "全ての親", [0, 8.3, 0.3]],
  ["グルーブ", "センター", [0, 8.5, 0.3]],
  ["腰", "グルーブ", [0, 11.5, 0.2]],
  ["下半身", "腰", [0, 12.3, 0.8]],
  ["上半身", "腰", [0, 12.3, 0.8]],
  ["上半身2", "上半身", [0, 13.9, 0.65]],
  ["首", "上半身2", [0, 16, 0.15]],
  ["頭", "首", [0, 16.9, 0.2]],
  ["両目", "頭", [0, 20, 1]],
];

/** Without the 左 or 右 that starts each name. */
const LIMBS: StandardBone[] = [
  ["目", "頭", [0.4, 17.6, 0.7], ["両目", 1]],
  ["肩P", "上半身2", [0.3, 15.7, 0.15]],
  ["肩", "肩P", [0.3, 15.7, 0.15]],
  ["肩C", "肩", onArm(0), ["肩P", -1]],
  ["腕", "肩C", onArm(0)],
  ["腕捩", "腕", onArm(1.6)],
  ["ひじ", "腕捩", onArm(2.8)],
  ["手捩", "ひじ", onArm(4.3)],
  ["手首", "手捩", onArm(5.4)],
  ...finger("親指", "０１２", 5.6, 0.4),
  ...["人指", "中指", "薬指", "小指"].flatMap((name, index) => finger(name, "１２３", 6.3, 0.27 - 0.18 * index)),
  ["腰キャンセル", "下半身", [0.9, 10.5, 0.55], ["腰", -1]],
  ["足", "腰キャンセル", [0.9, 10.5, 0.55]],
  ["ひざ", "足", [0.85, 5.75, 0.65]],
  ["足首", "ひざ", ANKLE],
  ["つま先", "足首", TOE],
  ["足先EX", "足首", [0.85, 0.4, 1.3]],
  ["足IK親", "全ての親", [ANKLE[0], 0, ANKLE[2]]],
  ["足ＩＫ", "足IK親", ANKLE],
  ["つま先ＩＫ", "足ＩＫ", TOE],
];

function finger(name: string, digits: string, along: number, ahead: number): StandardBone[] {
  return [...digits].map((
    digit,
    link,
  ) => [name + digit, link > 0 ? name + digits[link - 1] : "手首", onArm(along + 0.35 * link, ahead)]);
}

function onSide(side: string, sign: number): StandardBone[] {
  const sided = (name: string): string =>
    !LIMBS.some(([limb]) => limb === name) ? name : name === "腰キャンセル" ? name + side : side + name;
  return LIMBS.map((
    [name, parent, [x, y, z], follows],
  ) => [sided(name), sided(parent), [sign * x, y, z], follows && [sided(follows[0]), follows[1]]]);
}

let rig: Rig | undefined;

/** MMD's standard and semi-standard bones and leg IK, at the size of a typical model. */
export function standardMmdRig(): Rig {
  if (rig) return rig;
  const rows = [...TRUNK, ...onSide("左", 1), ...onSide("右", -1)];
  const indexOf = (name: string): number => rows.findIndex(([each]) => each === name);
  const bones = rows.map(([name, parent, position, follows]) =>
    completeBone({
      name,
      parent: indexOf(parent),
      position,
      ...name.endsWith("捩") && { fixedAxis: [Math.sign(position[0]) * ARM[0], ARM[1], 0] },
      ...follows &&
        { append: { bone: indexOf(follows[0]), ratio: follows[1], rotation: true, translation: false, local: false } },
    })
  );
  const ikChains = [..."左右"].flatMap((side): IkChain[] => {
    const [leg, knee, ankle, toe, legGoal, toeGoal] = ["足", "ひざ", "足首", "つま先", "足ＩＫ", "つま先ＩＫ"].map((
      name,
    ) => indexOf(side + name));
    const hinge = { bone: knee, limits: { min: [0.0087, 0, 0] as Vec3, max: [Math.PI, 0, 0] as Vec3 } };
    return [
      { goal: legGoal, effector: ankle, iterations: 40, stepLimit: 2, links: [hinge, { bone: leg }] },
      { goal: toeGoal, effector: toe, iterations: 3, stepLimit: 4, links: [{ bone: ankle }] },
    ];
  });
  return rig = completeModel({ name: "MMD's standard bones", metresPerUnit: MMD_METRES_PER_UNIT, bones, ikChains });
}
