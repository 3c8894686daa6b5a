import { vec3 } from "../../math.ts";
import type { Vec3 } from "../../math.ts";
import type { RigidBody } from "../../rigid_body.ts";
import * as at from "../measurements.ts";
import { around, between, moved, opposite, UP } from "../sculpting/vectors.ts";
import { onRight, skirtBone, tailBone } from "../skeleton.ts";

/** Collision groups. Hair meets the upper body and the skirt meets the legs; nothing else collides. */
const Group = { upperBody: 0, legs: 1, hair: 2, skirt: 3, alone: 4 };
export const MASKS = [1 << Group.hair, 1 << Group.skirt, 1 << Group.upperBody, 1 << Group.legs, 0];

type Collider = Pick<RigidBody, "shape" | "size" | "position" | "rotation">;

/** A bone's body. It follows the bone, unless it hangs from the body of the bone's parent. */
export interface BodyPart {
  bone: string;
  group: number;
  solid: Collider;
  hangs?: JointLimits;
}

export interface JointLimits {
  mass: number;
  damping: number;
  /** The joint's turn about Y, in radians. */
  heading: number;
  /** Degrees about the joint's X, Y and Z. Bullet measures the parent's turn from the child's, not the reverse. */
  min: Vec3;
  max: Vec3;
  stiffness: number;
}

function ball(position: Vec3, radius: number): Collider {
  return { shape: "sphere", size: [radius, 0, 0], position, rotation: [0, 0, 0] };
}

/** The centre and the turn of a solid whose Y axis runs from `bottom` to `top`, and whose Z looks to `heading`. */
function spanning(bottom: Vec3, top: Vec3, heading: number): Pick<Collider, "position" | "rotation"> {
  const [x, y, z] = between(bottom, top);
  const lean = Math.atan2(x * Math.sin(heading) + z * Math.cos(heading), y);
  return { position: moved(bottom, [x, y, z], 0.5), rotation: [lean, heading, 0] };
}

function capsule(bottom: Vec3, top: Vec3, radius: number): Collider {
  const [x, , z] = between(bottom, top);
  return {
    shape: "capsule",
    size: [radius, vec3.distance(bottom, top), 0],
    ...spanning(bottom, top, Math.atan2(x, z)),
  };
}

function colliders(): BodyPart[] {
  return [
    { bone: "頭", group: Group.upperBody, solid: ball([0, 16.6, -0.1], 3.2) },
    { bone: "上半身2", group: Group.upperBody, solid: capsule(at.WAIST, [0, 12, 0], 1.5) },
    { bone: "下半身", group: Group.upperBody, solid: ball([0, 7.8, 0], 2.4) },
  ];
}

function leftParts(): BodyPart[] {
  const tail = at.TAIL_JOINTS.slice(1).map((end, link): BodyPart => {
    const swing = 22 + 2 * link;
    const mass = 0.7 ** link;
    return {
      bone: tailBone(link),
      group: Group.hair,
      solid: capsule(end, at.TAIL_JOINTS[link], 0.95 - 0.1 * link),
      hangs: {
        mass,
        damping: 0.96,
        heading: 0,
        min: [-swing, -8, -swing],
        max: [swing, 8, swing],
        stiffness: 250 * mass,
      },
    };
  });
  return [{ bone: "左足", group: Group.legs, solid: capsule(at.KNEE, at.HIP, 0.95) }, ...tail];
}

/** The same part on her right. Its joint's limits are the same either way, so they need no mirroring. */
function rightPart({ bone, solid, ...rest }: BodyPart): BodyPart {
  const [x, y, z] = solid.rotation;
  return {
    ...rest,
    bone: onRight(bone),
    solid: { ...solid, position: opposite(solid.position), rotation: [x, -y, -z] },
  };
}

function cowlick(): BodyPart {
  const hangs: JointLimits = {
    mass: 0.1,
    damping: 0.95,
    heading: 0,
    min: [-25, -5, -25],
    max: [25, 5, 25],
    stiffness: 40,
  };
  return { bone: "アホ毛", group: Group.alone, solid: ball(moved(at.COWLICK_ROOT, UP, 0.6), 0.6), hangs };
}

/** Each panel may swing far out but hardly in, which holds up the skirt's bell. */
function skirtPanels(): BodyPart[] {
  return around(at.SKIRT_PANELS, (heading) => heading).map((heading, panel) => {
    const [hem, hinge] = [1.05, at.SKIRT_HINGE].map((drop) => at.onSkirt(heading, drop, -0.2));
    return {
      bone: skirtBone(panel),
      group: Group.skirt,
      solid: { shape: "box", size: [0.7, vec3.distance(hem, hinge) / 2, 0.15], ...spanning(hem, hinge, heading) },
      hangs: { mass: 0.3, damping: 0.9, heading, min: [0, -3, -8], max: [100, 3, 8], stiffness: 40 },
    };
  });
}

/** Every body that she has. */
export function listParts(): BodyPart[] {
  return [...colliders(), ...leftParts(), ...leftParts().map(rightPart), cowlick(), ...skirtPanels()];
}
