// What a motion's turns are measured from. That is its skeleton's rest, unless the rest is no pose that a person
// could stand in: some capture files keep each joint's axes in its keys, and rest with every bone along X.
import type { HumanoidRole } from "../../core/humanoid/roles.ts";
import { bodyAxes, stanceError } from "../../core/humanoid/stance.ts";
import { radians } from "../../core/math.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import type { SkeletonPose } from "../posing/skeleton_pose.ts";
import { Figure, nearestAxis, placesIn, restingPose, SEGMENTS, UP } from "./figure.ts";
import type { HumanoidRig } from "./figure.ts";
import { standingPose } from "./standing_pose.ts";

export interface ReferencePose {
  readonly figure: Figure;
  /** From the space that the motion moves in to the common one. */
  readonly space: Quaternion;
  /** As `Figure.inTPose`. */
  inTPose(role: HumanoidRole, bone: number): Quaternion;
  /** Whether `figure` is the skeleton's rest. */
  readonly isRest: boolean;
}

/** A rest that is this near to standing straight is trusted. */
const STANDING = radians(20);
const FRAMES_TRIED = 200;

/** `poseAt` poses the skeleton at a share of the motion's length. */
export function referencePose(source: HumanoidRig, poseAt: (share: number) => SkeletonPose): ReferencePose {
  const rest = standingPose(source), figure = new Figure(source, rest);
  const restError = stanceError(placesIn(rest, source.roles));
  const atRest = { figure, space: figure.space, inTPose: figure.inTPose.bind(figure), isRest: true };
  if (restError < STANDING && new Vector().rotate(UP, figure.space).y > 0.99) return atRest;

  const meanUp = new Vector(), best = { share: 0, error: Infinity };
  for (let frame = 0; frame <= FRAMES_TRIED; frame++) {
    const share = frame / FRAMES_TRIED, places = placesIn(poseAt(share), source.roles);
    const up = Vector.of(bodyAxes(places).up),
      error = stanceError(places) + Math.acos(Math.min(nearestAxis(up).dot(up), 1));
    meanUp.add(meanUp, up);
    if (error < best.error) Object.assign(best, { share, error });
  }
  // A skeleton that rests with Z up may be stood upright by its root's keys.
  const space = new Quaternion().fromTo(meanUp.normalize().y > 0.5 ? UP : nearestAxis(meanUp), UP);
  if (restError < Math.max(STANDING, best.error)) {
    return meanUp.rotate(meanUp, figure.space).y > 0.5 ? atRest : { ...atRest, space };
  }

  const standing = restingPose(source.rig);
  standing.local.set(poseAt(best.share).local);
  standing.movedAll();
  const posed = new Figure(source, standing), isSquare = hasSquareAxes(posed);
  const inTPose = (role: HumanoidRole, bone: number): Quaternion =>
    isSquare && !/Foot|Toes|Thumb/.test(role) ? squared(posed.inTPose(role, bone)) : posed.inTPose(role, bone);
  return { figure: posed, space, inTPose, isRest: false };
}

/** Whether the limbs run along their bones' own axes. In a true T-pose, all of such a rig's axes are the world's. */
function hasSquareAxes(figure: Figure): boolean {
  return SEGMENTS.every(({ role, axis }) => {
    const along = new Vector().unrotate(axis, figure.inTPose(role));
    return nearestAxis(along).dot(along) > Math.cos(radians(10));
  });
}

/** The nearest rotation that takes axes to axes. It rids the reference of the slouch of the frame that was chosen. */
function squared(orientation: Quaternion): Quaternion {
  const x = Vector.of([1, 0, 0]), y = Vector.of([0, 1, 0]);
  x.copy(nearestAxis(x.rotate(x, orientation)));
  y.copy(nearestAxis(y.rotate(y, orientation).flatten(x)));
  return new Quaternion().fromAxes(x, y, new Vector().cross(x, y));
}
