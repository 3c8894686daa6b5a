// Which of a target's bones take which of a performance's turns.
import { commonAncestor, lineageOf } from "../../core/humanoid/lineage.ts";
import { parentRole } from "../../core/humanoid/roles.ts";
import type { HumanoidRole } from "../../core/humanoid/roles.ts";
import { lookUpBone } from "../../core/names.ts";
import type { IkChain } from "../../core/skeleton.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import { DOWN, SEGMENTS } from "./figure.ts";
import type { Figure } from "./figure.ts";
import type { Performance } from "./performance.ts";
import { spreadTwist } from "./twist.ts";

/** What one bone is to do on each frame, in the common space. It leaves the rest to its parent. */
export interface BoneDrive {
  turns?: Float64Array;
  /** How the bone is turned when its turn is none. */
  inTPose?: Quaternion;
  places?: Float64Array;
}

/** The chains that would undo the keys of the body's own bones. */
export function bodyChains({ rig, roles }: Figure): IkChain[] {
  const body = new Set(Object.values(roles));
  return rig.ikChains.filter(({ links }) => links.some(({ bone }) => body.has(bone)));
}

/** By bone, in an order that puts the humanoid's parents first. `pelvis` is as `plantFeet` gives it. */
export function drivesOf(performance: Performance, target: Figure, pelvis: Float64Array): Map<number, BoneDrive> {
  const { rig: { bones }, roles } = target, body = new PerformingBody(performance, target, pelvis);
  const drives = new Map<number, BoneDrive>([[carrierOf(target), { places: body.carry(carrierOf(target)) }]]);
  const drive = (bone: number, parts: BoneDrive): unknown => drives.set(bone, { ...drives.get(bone), ...parts });
  for (const role of target.present) {
    const bone = roles[role]!, parent = parentRole(role, roles);
    // Rigs made for IK hang feet, or whole limbs, from the root. Only a bone with axes of its own is free to move so.
    const isLoose = parent && bones[bone].rest && !lineageOf(bones, bone).includes(roles[parent]!);
    if (isLoose) drive(bone, { places: body.placesOf(role) });
    if (isLoose || performance.turns.has(role)) {
      drive(bone, { turns: body.turnsOf(role), inTPose: target.inTPose(role) });
    }
  }
  for (const segment of SEGMENTS.filter(({ axis }) => axis !== DOWN)) {
    for (const [bone, turns] of spreadTwist(performance, target, segment)) {
      drive(bone, { turns, inTPose: target.inTPose(segment.role, bone) });
    }
  }
  // The goals go with the feet, so that the legs stay put while their IK fades in again.
  for (const { goal, effector } of bodyChains(target)) {
    const foot = (["leftFoot", "rightFoot"] as const).find((role) => roles[role] === effector);
    if (!foot || drives.has(goal) || lineageOf(bones, effector).includes(goal)) continue;
    drive(goal, { places: body.placesOf(foot), turns: body.turnsOf(foot), inTPose: target.inTPose(foot, goal) });
  }
  return drives;
}

/** The bone that takes the body along. MMD's hips carry only the legs. */
function carrierOf({ rig, roles: { hips, head } }: Figure): number {
  if (rig.bones[hips!].rest) return hips!;
  const fork = commonAncestor(rig.bones, [hips!, head!]), centre = lookUpBone(rig, "center");
  return fork < 0 ? hips! : fork !== hips && lineageOf(rig.bones, fork).includes(centre) ? centre : fork;
}

/** The target's humanoid by itself, without the bones between its joints. */
class PerformingBody {
  readonly #places = new Map<HumanoidRole, Float64Array>();

  constructor(readonly performance: Performance, readonly figure: Figure, pelvis: Float64Array) {
    const toHips = figure.span("leftUpperLeg", "hips");
    this.#places.set(
      "hips",
      this.#offset(pelvis, "hips", toHips.add(toHips, figure.span("rightUpperLeg", "hips")).scale(0.5)),
    );
  }

  /** A joint that the source lacks turns with its parent. */
  turnsOf(role: HumanoidRole): Float64Array {
    return this.performance.turns.get(role) ?? this.turnsOf(parentRole(role, this.figure.roles)!);
  }

  placesOf(role: HumanoidRole): Float64Array {
    if (!this.#places.has(role)) {
      const { figure } = this, parent = parentRole(role, figure.roles)!;
      this.#places.set(
        role,
        this.#offset(this.placesOf(parent), parent, figure.offsetInTPose(parent, figure.roles[role]!)),
      );
    }
    return this.#places.get(role)!;
  }

  /** The places of a bone that moves as the hips do, and does not turn. */
  carry(bone: number): Float64Array {
    const { x, y, z } = this.figure.offsetInTPose("hips", bone), offset = [x, y, z];
    return this.placesOf("hips").map((value, at) => value + offset[at % 3]);
  }

  #offset(places: Float64Array, role: HumanoidRole, offset: Vector): Float64Array {
    const turns = this.turnsOf(role), moved = new Float64Array(places.length);
    const turn = new Quaternion(), place = new Vector(), turned = new Vector();
    for (let frame = 0; frame * 3 < moved.length; frame++) {
      place.load(places, frame * 3).add(place, turned.rotate(offset, turn.load(turns, frame * 4))).store(
        moved,
        frame * 3,
      );
    }
    return moved;
  }
}
