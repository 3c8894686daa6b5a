// Her arms are choreographed by where they point, which is easier to picture than angles. All is for the left arm.
import { quat, radians, vec3 } from "../../math.ts";
import type { Quat, Vec3 } from "../../math.ts";
import { ALONG_ARM, BACK_OF_HAND, FINGERS } from "../measurements.ts";
import { FORWARD, moved, perpendicular, turned, unit } from "../sculpting/vectors.ts";

/** How far each finger curls, from the thumb to the little finger: 0 is straight and 1 is clenched. */
type Hand = [number, number, number, number, number];

/** The ways that an arm's parts point and that its palm faces, with +X away from her chest and +Z ahead of it. */
interface Gesture {
  upperArm: Vec3;
  forearm: Vec3;
  hand: Vec3;
  palm: Vec3;
  fingers: Hand;
}

const SPREAD: Hand = [0, 0, 0, 0, 0];
const RELAXED: Hand = [0.1, 0.1, 0.15, 0.2, 0.2];
const FIST: Hand = [1, 1, 1, 1, 1];
const PEACE: Hand = [1, 0, 0, 1, 1];

/** What her arms can do. */
export const GESTURES = {
  peace: { upperArm: [8, -2, 6], forearm: [3, 8, 5], hand: [3, 9, 1], palm: [0, 0, 1], fingers: PEACE },
  flare: { upperArm: [7, -6, 0], forearm: [8, -4, 2], hand: [9, 1, 1], palm: [0, -1, 2], fingers: SPREAD },
  waveOut: { upperArm: [9, -1, 4], forearm: [7, 7, 3], hand: [8, 6, 1], palm: [0, 0, 1], fingers: SPREAD },
  waveIn: { upperArm: [5, -7, 4], forearm: [-1, 5, 8], hand: [-4, 9, 2], palm: [0, 0, 1], fingers: SPREAD },
  gather: { upperArm: [3, -8, 4], forearm: [-4, 7, 6], hand: [-2, 8, 5], palm: [-1, 0, 0], fingers: FIST },
  wings: { upperArm: [9, -2, 1], forearm: [9, 0, 2], hand: [9, 3, 1], palm: [0, -1, 0], fingers: RELAXED },
  low: { upperArm: [5, -8, 0], forearm: [5, -7, 3], hand: [9, -2, 3], palm: [0, -1, 0], fingers: RELAXED },
  cheer: { upperArm: [9, 2, 4], forearm: [8, 6, 3], hand: [7, 7, 1], palm: [0, 0, 1], fingers: SPREAD },
} satisfies Record<string, Gesture>;

function about(axis: Vec3, angle: number): Quat {
  return quat.fromAxisAngle<Quat>(axis, angle, [0, 0, 0, 1]);
}

/** The rotation of each of the left arm's bones, by name. */
export function poseArm({ upperArm, forearm, hand, palm, fingers }: Gesture): [string, Quat][] {
  const undone: Quat[] = [];
  const local = (direction: Vec3): Vec3 => undone.reduce(turned, unit(direction));
  const joint = (bone: string, rotation: Quat): [string, Quat] => {
    undone.push(quat.conjugate<Quat>(rotation, [0, 0, 0, 1]));
    return [bone, rotation];
  };
  const aim = (direction: Vec3): Quat => quat.rotationTo<Quat>(ALONG_ARM, local(direction), [0, 0, 0, 1]);
  const roll = (facing: Vec3): Quat => about(ALONG_ARM, Math.atan2(-facing[2], -vec3.dot(facing, BACK_OF_HAND)));
  return [
    joint("左腕", aim(upperArm)),
    joint("左ひじ", aim(forearm)),
    joint("左手捩", roll(local(palm))),
    joint("左手首", aim(hand)),
    ...poseFingers(fingers),
  ];
}

function poseFingers(curls: Hand): [string, Quat][] {
  return FINGERS.flatMap(({ direction, joints }, index) => {
    const isThumb = index === 0;
    const axis = perpendicular(isThumb ? moved(BACK_OF_HAND, FORWARD, 0.8) : BACK_OF_HAND, direction);
    const curl = about(axis, radians(isThumb ? 60 : 80) * curls[index]);
    const parted = curls === PEACE && curls[index] === 0 && about(BACK_OF_HAND, radians(index === 1 ? -10 : 16));
    return joints.map(({ bone }, joint): [string, Quat] => [bone, joint === 0 && parted ? parted : curl]);
  });
}
