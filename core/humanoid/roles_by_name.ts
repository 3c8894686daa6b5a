// Names find the ends of the limbs. The hierarchy then settles what the words above them mean in this rig.
import type { Bone } from "../skeleton.ts";
import { readBoneName } from "./bone_words.ts";
import type { BoneWord, NameReading } from "./bone_words.ts";
import { commonAncestor, lineageOf, pathDown, spineRoles } from "./lineage.ts";
import { FINGERS, SIDES } from "./roles.ts";
import type { BodySide, HumanoidBones } from "./roles.ts";

/** The words that each joint of a limb may go by, from its end up to the trunk. */
const ARM: BoneWord[][] = [["wrist", "hand"], ["lowerArm"], ["upperArm", "shoulder"], ["shoulder", "collar"]];
const LEG: BoneWord[][] = [["ankle", "foot"], ["lowerLeg", "leg"], ["upperLeg", "leg", "hips"]];

/** More namesakes than this are not tried. */
const MOST_CANDIDATES = 16;

/** The roles of a rig that is named in English: Mixamo, Unreal, Rigify, VRoid, Biped, Daz, and motion capture. */
export function rolesByName(bones: readonly Bone[]): HumanoidBones {
  const names = new NamedBones(bones), roles: HumanoidBones = {};
  for (const side of SIDES) {
    [roles[`${side}Hand`], roles[`${side}LowerArm`], roles[`${side}UpperArm`], roles[`${side}Shoulder`]] = names
      .limb(ARM, side);
    [roles[`${side}Foot`], roles[`${side}LowerLeg`], roles[`${side}UpperLeg`]] = names.limb(LEG, side);
    roles[`${side}Toes`] = names.under(roles[`${side}Foot`], ["toes", "foot"], side)[0];
    Object.assign(roles, fingerRoles(names, roles[`${side}Hand`], side));
  }
  Object.assign(roles, trunkRoles(names, roles));
  for (const side of SIDES) roles[`${side}Eye`] = names.under(roles.head, ["eye"], side)[0];
  roles.jaw = names.under(roles.head, ["jaw"])[0];
  return Object.fromEntries(Object.entries(roles).filter(([, bone]) => bone !== undefined));
}

class NamedBones {
  readonly readings: (NameReading | undefined)[];

  constructor(readonly bones: readonly Bone[]) {
    this.readings = bones.map(({ name, englishName }) => readBoneName(name) ?? readBoneName(englishName));
  }

  is(bone: number, words: BoneWord[], side?: BodySide): boolean {
    const reading = this.readings[bone];
    return reading !== undefined && reading.side === side && words.includes(reading.word);
  }

  /** The bones with one of these words, the likeliest first, and then the nearest to the root. */
  all(words: BoneWord[], side?: BodySide): number[] {
    return [...this.bones.keys()].filter((bone) => this.is(bone, words, side))
      .sort((a, b) => this.readings[a]!.doubt - this.readings[b]!.doubt).slice(0, 2 * MOST_CANDIDATES)
      .map((bone) => ({ bone, doubt: this.readings[bone]!.doubt, depth: lineageOf(this.bones, bone).length }))
      .sort((a, b) => a.doubt - b.doubt || a.depth - b.depth).map(({ bone }) => bone);
  }

  under(ancestor: number | undefined, words: BoneWord[], side?: BodySide): number[] {
    return this.all(words, side).filter((bone) => lineageOf(this.bones, bone).indexOf(ancestor ?? -1) > 0);
  }

  /** A limb's joints from its end up. Those that do not hang from one another, as a foot under the root, come last. */
  limb([ends, ...joints]: BoneWord[][], side: BodySide): (number | undefined)[] {
    const candidates = this.all(ends, side).slice(0, MOST_CANDIDATES);
    const limb = candidates.map((end) => this.#climb(end, joints, side)).find(({ length }) => length >= 3);
    if (limb) return [...limb, ...joints.slice(limb.length - 1).map((words) => this.#other(words, side, limb))];
    const lower = this.all(joints[0], side).map((bone) => this.#climb(bone, joints.slice(1), side));
    return [candidates[0], ...lower.find(({ length }) => length >= 2) ?? []];
  }

  #other(words: BoneWord[], side: BodySide, taken: number[]): number | undefined {
    return this.all(words, side).find((bone) => !taken.includes(bone));
  }

  /** Of several bones in a row with one word, as Rigify splits a limb, the topmost is the joint. */
  #climb(end: number, joints: BoneWord[][], side: BodySide): number[] {
    const above = lineageOf(this.bones, end).slice(1), found = [end];
    for (const words of joints) {
      let at = above.findIndex((bone) => this.is(bone, words, side));
      if (at < 0) break;
      while (this.is(above[at + 1], [this.readings[above[at]]!.word], side)) at++;
      found.push(above.splice(0, at + 1)[at]);
    }
    return found;
  }
}

function fingerRoles(names: NamedBones, hand: number | undefined, side: BodySide): HumanoidBones {
  // Biped numbers its fingers from the thumb: Finger0, Finger01, Finger02, Finger1.
  const numbered = names.under(hand, ["finger"], side);
  return Object.fromEntries(
    Object.entries(FINGERS).flatMap(([finger, joints], digit) => {
      const named = names.under(hand, [finger as BoneWord], side)
        .filter((bone) => finger === "thumb" || !/metacarpal/i.test(names.bones[bone].name));
      const links = named.length > 0
        ? named
        : numbered.filter((bone) => names.readings[bone]!.number[0] === `${digit}`);
      return links.slice(0, joints.length).map((bone, link) => [side + joints[link], bone]);
    }),
  );
}

function trunkRoles(names: NamedBones, limbs: HumanoidBones): HumanoidBones {
  const { bones } = names, { leftUpperLeg, rightUpperLeg, leftUpperArm, rightUpperArm } = limbs;
  // Rigify calls all from the hips to the head `spine`.
  const spines = names.all(["spine"]),
    rigify = (number: string): number | undefined => spines.find((bone) => names.readings[bone]!.number === number);
  const head = names.all(["head"]).find((bone) => names.readings[bone]!.doubt < 100 && !rigify("006")) ??
    rigify("006") ?? names.all(["head"]).at(0) ?? names.all(["neck"]).at(-1);
  const named = names.all(["hips"]);
  if (head === undefined || leftUpperLeg === undefined || rightUpperLeg === undefined) return { head, hips: named[0] };

  const fork = commonAncestor(bones, [head, leftUpperLeg, rightUpperLeg]);
  const above = lineageOf(bones, fork).find((bone) => names.is(bone, ["hips"]));
  const hips = above ?? (head === rigify("006") ? rigify("") : named.at(0)) ?? (fork < 0 ? undefined : fork);
  if (hips === undefined) return { head };
  const between = pathDown(bones, hips, head).slice(0, -1);
  const neck = between.findIndex((bone) =>
    names.is(bone, ["neck"]) || (head === rigify("006") && bone === rigify("004"))
  );
  const arms = commonAncestor(bones, [leftUpperArm ?? head, rightUpperArm ?? head, head]);
  const top = neck >= 0 ? between[neck - 1] : between.includes(arms) ? arms : between[between.length - 1];
  return { hips, head, ...spineRoles(between, top) };
}
