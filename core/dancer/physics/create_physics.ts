import { radians } from "../../math.ts";
import type { Vec3 } from "../../math.ts";
import type { Joint, RigidBody } from "../../rigid_body.ts";
import type { Bone } from "../../skeleton.ts";
import { onSkirt, SKIRT_PANELS } from "../measurements.ts";
import { skirtBone } from "../skeleton.ts";
import type { DancerSkeleton } from "../skeleton.ts";
import { listParts, MASKS } from "./bodies.ts";
import type { BodyPart, JointLimits } from "./bodies.ts";

/** How far neighbouring panels of the skirt may part at the hem: along it, up, and outwards. */
const SEAM_SLACK: Vec3 = [0.6, 0.53, 0.33];

/** The bodies and joints that swing her hair and her skirt. */
export function createPhysics({ bones, indexOf }: DancerSkeleton): { bodies: RigidBody[]; joints: Joint[] } {
  const parts = listParts();
  const bodyOf = (name: string): number => parts.findIndex(({ bone }) => bone === name);
  const hinges = parts.flatMap(({ bone: name, hangs }, body) => {
    const bone = bones[indexOf(name)];
    return hangs ? [hinge(bone, hangs, [bodyOf(bones[bone.parent].name), body])] : [];
  });
  const seams = Array.from({ length: SKIRT_PANELS }, (_, panel) => {
    return seam(panel, [bodyOf(skirtBone(panel)), bodyOf(skirtBone(panel + 1))]);
  });
  return { bodies: parts.map((part) => body(part, bones, indexOf(part.bone))), joints: [...hinges, ...seams] };
}

function body({ group, solid, hangs }: BodyPart, bones: Bone[], bone: number): RigidBody {
  return {
    name: bones[bone].name,
    englishName: bones[bone].englishName,
    bone,
    mode: hangs ? "drive" : "follow",
    group,
    mask: MASKS[group],
    ...solid,
    mass: hangs?.mass ?? 1,
    linearDamping: hangs?.damping ?? 0,
    // No spin is carried from step to step, so that hair does not whip and the skirt does not fly up.
    angularDamping: 1,
    restitution: 0,
    friction: 0,
  };
}

/** A joint that allows nothing but what `parts` gives. */
function joint(
  parts: Pick<Joint, "name" | "englishName" | "bodies" | "position" | "rotation"> & Partial<Joint>,
): Joint {
  return {
    type: 0,
    moveMin: [0, 0, 0],
    moveMax: [0, 0, 0],
    turnMin: [0, 0, 0],
    turnMax: [0, 0, 0],
    moveSpring: [0, 0, 0],
    turnSpring: [0, 0, 0],
    ...parts,
  };
}

function hinge(
  { name, englishName, position }: Bone,
  { heading, min, max, stiffness }: JointLimits,
  bodies: Joint["bodies"],
): Joint {
  return joint({
    name,
    englishName,
    bodies,
    position: [...position],
    rotation: [0, heading, 0],
    turnMin: min.map(radians) as Vec3,
    turnMax: max.map(radians) as Vec3,
    turnSpring: [stiffness, stiffness, stiffness],
  });
}

/** Ties a panel loosely to the next, so that a knee lifts them together and cannot slip between. */
function seam(panel: number, bodies: Joint["bodies"]): Joint {
  const heading = 2 * Math.PI * (panel + 0.5) / SKIRT_PANELS;
  return joint({
    name: `スカート横${panel + 1}`,
    englishName: `skirt seam${panel + 1}`,
    bodies,
    position: onSkirt(heading, 1),
    rotation: [0, heading, 0],
    moveMin: SEAM_SLACK.map((slack) => -slack) as Vec3,
    moveMax: [...SEAM_SLACK],
    // A minimum above the maximum frees an axis.
    turnMin: [1, 1, 1],
  });
}
