import { radians } from "../math.ts";
import type { Vec3 } from "../math.ts";
import type { DisplayGroup } from "../model.ts";
import { completeBone } from "../skeleton.ts";
import type { Bone, IkChain } from "../skeleton.ts";
import * as at from "./measurements.ts";
import { around, opposite } from "./sculpting/vectors.ts";

/** A bone as it is listed here, with other bones given by name. */
type BoneRow = [name: string, englishName: string, parent: string, position: Vec3, traits?: Traits];
interface Traits {
  movable?: boolean;
  twists?: Vec3;
  follows?: [bone: string, ratio: number];
}

/** The share of an eye's turn that its iris takes. It is small because the pivot is so far back. */
const GAZE_RATIO = 0.13;
const MOVABLE = { movable: true };

/** The name of a left bone's twin on the right. Other names stay as they are. */
export function onRight(name: string): string {
  return name.replace("左", "右");
}

/** The name of one of the left twin tail's bones, from 0 at the top. */
export function tailBone(link: number): string {
  return `左テール${"１２３４５"[link]}`;
}

/** The name of one of the skirt's bones, from 0 at the front. */
export function skirtBone(panel: number): string {
  return `スカート${panel % at.SKIRT_PANELS + 1}`;
}

function bothSides(left: BoneRow[]): BoneRow[] {
  const right = left.map(([name, englishName, parent, position, { movable, twists, follows } = {}]): BoneRow => [
    onRight(name),
    englishName.replace("_L", "_R"),
    onRight(parent),
    opposite(position),
    { movable, twists: twists && opposite(twists), follows: follows && [onRight(follows[0]), follows[1]] },
  ]);
  return [...left, ...right];
}

function fingerBones({ englishName, joints }: at.Finger): BoneRow[] {
  return joints.map(({ bone, position }, joint) => {
    return [bone, `${englishName}${joint + 1}_L`, joints[joint - 1]?.bone ?? "左手首", position];
  });
}

/** The bones, in the folders that an editor shows them in. */
function listGroups(): [name: string, englishName: string, entries: BoneRow[]][] {
  const twist = { twists: at.ALONG_ARM };
  const hinges = around(at.SKIRT_PANELS, (angle) => at.onSkirt(angle, at.SKIRT_HINGE));
  const tail = at.TAIL_JOINTS.slice(0, -1).map((position, link): BoneRow => {
    return [tailBone(link), `twin tail${link + 1}_L`, link > 0 ? tailBone(link - 1) : "頭", position];
  });
  return [
    ["Root", "Root", [["全ての親", "master", "", [0, 0, 0], MOVABLE]]],
    ["センター", "Centre", [
      ["センター", "center", "全ての親", [0, 6.4, 0], MOVABLE],
      ["グルーブ", "groove", "センター", [0, 6.6, 0], MOVABLE],
    ]],
    ["体", "Body", [
      ["上半身", "upper body", "グルーブ", at.WAIST],
      ["上半身2", "upper body2", "上半身", at.CHEST],
      ["首", "neck", "上半身2", at.NECK],
      ["頭", "head", "首", at.HEAD],
      ["両目", "eyes", "頭", [0, 21.5, 1]],
      ...bothSides([
        ["左目", "eye_L", "頭", at.EYE_PIVOT, { follows: ["両目", 1] }],
        ["左瞳", "iris_L", "頭", at.EYE_PIVOT, { follows: ["左目", GAZE_RATIO] }],
      ]),
      ["下半身", "lower body", "グルーブ", at.WAIST],
    ]],
    [
      "腕",
      "Arms",
      bothSides([
        ["左肩", "shoulder_L", "上半身2", at.COLLARBONE],
        ["左腕", "arm_L", "左肩", at.SHOULDER],
        ["左腕捩", "arm twist_L", "左腕", at.ARM_TWIST, twist],
        ["左ひじ", "elbow_L", "左腕捩", at.ELBOW],
        ["左手捩", "wrist twist_L", "左ひじ", at.WRIST_TWIST, twist],
        ["左手首", "wrist_L", "左手捩", at.WRIST],
      ]),
    ],
    ["指", "Fingers", bothSides(at.FINGERS.flatMap(fingerBones))],
    [
      "足",
      "Legs",
      bothSides([
        ["左足", "leg_L", "下半身", at.HIP],
        ["左ひざ", "knee_L", "左足", at.KNEE],
        ["左足首", "ankle_L", "左ひざ", at.ANKLE],
        ["左つま先", "toe_L", "左足首", at.TOE],
      ]),
    ],
    [
      "ＩＫ",
      "IK",
      bothSides([
        ["左足ＩＫ", "leg IK_L", "全ての親", at.ANKLE, MOVABLE],
        ["左つま先ＩＫ", "toe IK_L", "左足ＩＫ", at.TOE, MOVABLE],
      ]),
    ],
    ["髪", "Hair", [["アホ毛", "cowlick", "頭", at.COWLICK_ROOT], ...bothSides(tail)]],
    ["スカート", "Skirt", hinges.map((hinge, panel) => [skirtBone(panel), `skirt${panel + 1}`, "下半身", hinge])],
  ];
}

/** Her bones and all that refers to them. */
export interface DancerSkeleton {
  bones: Bone[];
  ikChains: IkChain[];
  displayGroups: DisplayGroup[];
  /** A bone's index, or -1. */
  indexOf(name: string): number;
}

/** MMD's standard skeleton at her proportions, with bones for the hair and the skirt. */
export function createSkeleton(): DancerSkeleton {
  const groups = listGroups();
  const entries = groups.flatMap(([, , entries]) => entries);
  const indices = new Map(entries.map(([name], index) => [name, index]));
  const indexOf = (name: string): number => indices.get(name) ?? -1;

  const bones = entries.map(([name, englishName, parent, position, { movable = false, twists, follows } = {}]) => {
    const child = entries.findIndex(([, , parent]) => parent === name);
    return completeBone({
      name,
      englishName,
      parent: indexOf(parent),
      position: [...position],
      editor: { tail: child < 0 ? [0, 0, 0] : child, rotatable: true, movable, visible: true, enabled: true },
      ...twists && { fixedAxis: [...twists] },
      ...follows &&
        { append: { bone: indexOf(follows[0]), ratio: follows[1], rotation: true, translation: false, local: false } },
    });
  });
  const displayGroups = groups.map(([name, englishName, entries]): DisplayGroup => ({
    name,
    englishName,
    special: name === "Root",
    items: entries.map(([bone]) => ({ kind: "bone", index: indexOf(bone) })),
  }));
  const ikChains = ["左", "右"].flatMap((side) => legChains((name) => indexOf(side + name)));
  return { bones, ikChains, displayGroups, indexOf };
}

function legChains(bone: (name: string) => number): IkChain[] {
  // MMD's knee runs from -180° to -0.5°; mirroring Z turns that round.
  const limits = { min: [radians(0.5), 0, 0] as Vec3, max: [Math.PI, 0, 0] as Vec3 };
  const leg = [{ bone: bone("ひざ"), limits }, { bone: bone("足") }];
  return [
    { goal: bone("足ＩＫ"), effector: bone("足首"), iterations: 40, stepLimit: 2, links: leg },
    {
      goal: bone("つま先ＩＫ"),
      effector: bone("つま先"),
      iterations: 3,
      stepLimit: 4,
      links: [{ bone: bone("足首") }],
    },
  ];
}
