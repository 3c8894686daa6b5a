// Where a character is in every frame, in the few terms that a camera needs. Lengths are metres on the stage.
import { isEmptyBox, measureExtents, writeBounds } from "../../core/bounds.ts";
import { humanoidOf } from "../../core/humanoid/humanoid.ts";
import { missingRoles, SIDES } from "../../core/humanoid/roles.ts";
import type { HumanoidRole } from "../../core/humanoid/roles.ts";
import { clamp, mat4, vec3 } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import type { Model } from "../../core/model.ts";
import { FRAME_RATE } from "../../core/motion.ts";
import { restPose } from "../../core/pose.ts";
import { restMatrices } from "../../core/skeleton.ts";
import type { Animator } from "../animator.ts";

export interface Ball {
  readonly centre: Vec3;
  readonly radius: number;
}

export interface Silhouette {
  /** What a full shot must hold: head, hips, knees and feet, or else the corners of a box. */
  readonly body: readonly Ball[];
  /** What it holds if that costs little: hands and elbows. */
  readonly arms: readonly Ball[];
  /** Only a humanoid has these. */
  readonly figure?: { readonly head: Ball; readonly hips: Ball; readonly facing: Vec3 };
}

export interface Performer {
  /** At rest: its height, and the longest side of its box. */
  readonly height: number;
  readonly span: number;
  /** One for each frame. */
  readonly frames: readonly Silhouette[];
}

/** The flesh around a joint, as a share of the figure's height. */
const GIRTH = { hips: 0.1, LowerLeg: 0.04, Foot: 0.07, Toes: 0.03, LowerArm: 0.04, Hand: 0.09 };

/** Follows what an animator plays through `frameCount` frames. `matrixAt` places the model on the stage. */
export function trackPerformer(
  model: Model,
  animator: Animator,
  { matrixAt, isKeyed, frameCount }: { matrixAt(time: number): Float32Array; isKeyed: boolean; frameCount: number },
): Performer {
  const rest = restPose(model), { bounds } = rest;
  writeBounds(rest, measureExtents(model));
  const isHumanoid = missingRoles(humanoidOf(model).bones).length === 0 && !isEmptyBox(bounds);
  const outline = isHumanoid ? figureOutliner(model, bounds) : boxOutliner(model);
  const frames: Silhouette[] = [], isStill = animator.duration === 0 && !isKeyed;
  for (let frame = 0; frame < frameCount; frame++) {
    const time = frame / FRAME_RATE;
    frames.push(isStill && frame > 0 ? frames[0] : (animator.evaluate(time), outline(animator, matrixAt(time))));
  }
  const sides = [0, 1, 2].map((axis) =>
    Math.max((bounds[axis + 3] - bounds[axis]) * mat4.getScaling(matrixAt(0))[1], 1e-3)
  );
  return { height: sides[1], span: Math.max(...sides), frames };
}

type Outliner = (animator: Animator, matrix: Float32Array) => Silhouette;

function figureOutliner(model: Model, bounds: Float32Array): Outliner {
  const { bones } = humanoidOf(model), height = bounds[4] - bounds[1];
  const atRest = restMatrices(model.bones)[bones.head!], fromRest = mat4.inverse(atRest);
  // The head reaches from its joint to the top of the model, within reason: it may wear a very tall hat.
  const headRadius = clamp(bounds[4] - atRest[13], 0.08 * height, 0.6 * height) / 2;
  const headCentre = [atRest[12], atRest[13] + headRadius, atRest[14]];
  return (animator, matrix) => {
    const scale = mat4.getScaling(matrix)[1];
    const placed = (bone: number): Float32Array => mat4.multiply(matrix, animator.boneMatrix(bone));
    const ball = (role: HumanoidRole, girth: number): Ball[] =>
      bones[role] === undefined ? [] : [{ centre: positionOf(placed(bones[role])), radius: girth * height * scale }];
    const pairs = (...parts: Exclude<keyof typeof GIRTH, "hips">[]): Ball[] =>
      parts.flatMap((part) => SIDES.flatMap((side) => ball(`${side}${part}`, GIRTH[part])));
    const skull = mat4.multiply(placed(bones.head!), fromRest), [hips] = ball("hips", GIRTH.hips);
    const head = { centre: [...vec3.transformMat4(headCentre, skull)] as Vec3, radius: 1.1 * headRadius * scale };
    return {
      body: [head, hips, ...pairs("LowerLeg", "Foot", "Toes")],
      arms: pairs("LowerArm", "Hand"),
      figure: { head, hips, facing: [...vec3.normalize(skull.subarray(8, 11))] as Vec3 },
    };
  };
}

function boxOutliner(model: Model): Outliner {
  return ({ pose }, matrix) => {
    writeBounds(pose, measureExtents(model));
    const body = Array.from({ length: 8 }, (_, corner): Ball => {
      const point = [0, 1, 2].map((axis) => isEmptyBox(pose.bounds) ? 0 : pose.bounds[axis + 3 * (corner >> axis & 1)]);
      return { centre: [...vec3.transformMat4(point, matrix)] as Vec3, radius: 0 };
    });
    return { body, arms: [] };
  };
}

function positionOf(matrix: Float32Array): Vec3 {
  return [matrix[12], matrix[13], matrix[14]];
}
