import { SIDES } from "../../core/humanoid/roles.ts";
import type { HumanoidRole } from "../../core/humanoid/roles.ts";
import { FRAME_RATE } from "../../core/motion.ts";
import type { Motion } from "../../core/motion.ts";
import { Character } from "../character.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import type { SkeletonPose } from "../posing/skeleton_pose.ts";
import { DOWN, SEGMENTS } from "./figure.ts";
import type { HumanoidRig } from "./figure.ts";
import { referencePose } from "./reference_pose.ts";
import type { ReferencePose } from "./reference_pose.ts";

/** A motion with nothing left of its rig: how each joint is turned on each frame, and where the legs are. */
export interface Performance {
  readonly times: Float64Array;
  /** Four numbers a frame. */
  readonly turns: Map<HumanoidRole, Float64Array>;
  /** The point between the hip joints, and the left and the right ankle: three numbers a frame, in the source's units. */
  readonly pelvis: Float64Array;
  readonly ankles: readonly Float64Array[];
  readonly reference: ReferencePose;
}

/** An hour at MMD's rate. A longer motion is sampled more thinly. */
const MOST_FRAMES = 108_000;

const turn = new Quaternion(), twisted = new Quaternion(), swing = new Quaternion();
const from = new Vector(), to = new Vector(), pointing = new Vector();

/** Plays motions on the rig that they were made for, IK and all, and records the result. */
export function capture(source: HumanoidRig, motions: readonly Motion[]): Performance {
  const character = new Character(source.rig, () => {}),
    times = sampleTimes(motions),
    duration = times[times.length - 1];
  character.mixer.play(motions, {});
  const poseAt = (time: number): SkeletonPose => (character.animate(time, 1), character.skeletonPose);
  const reference = referencePose(source, (share) => poseAt(share * duration)), { figure, space } = reference;
  const joints = figure.present.map((role) => new JointRecorder(reference, role, times.length));
  const [pelvis, ...ankles] = [0, 1, 2].map(() => new Float64Array(times.length * 3));

  times.forEach((time, frame) => {
    const pose = poseAt(time);
    for (const joint of joints) joint.record(pose, frame);
    from.add(pose.getPosition(source.roles.leftUpperLeg!, from), pose.getPosition(source.roles.rightUpperLeg!, to));
    from.scale(0.5).rotate(from, space).store(pelvis, frame * 3);
    SIDES.forEach((side, leg) =>
      pose.getPosition(source.roles[`${side}Foot`]!, to).rotate(to, space).store(ankles[leg], frame * 3)
    );
  });
  return { times, turns: new Map(joints.map(({ role, turns }) => [role, turns])), pelvis, ankles, reference };
}

/** MMD's frames, or twice as many if there are keys between them. */
function sampleTimes(motions: readonly Motion[]): Float64Array {
  const duration = motions.reduce((longest, { duration }) => Math.max(longest, duration), 0);
  const isOnFrame = (time: number): boolean => Math.abs(time * FRAME_RATE - Math.round(time * FRAME_RATE)) < 0.02;
  const keysOnFrames = motions.every(({ bones }) =>
    bones.every(({ rotation }) => rotation?.times.every(isOnFrame) ?? true)
  );
  const rate = Math.min(FRAME_RATE * (keysOnFrames ? 1 : 2), MOST_FRAMES / duration);
  const count = Math.max(Math.ceil(duration * rate - 0.02), 0) + 1;
  return new Float64Array(count).map((_, frame) => frame === count - 1 ? duration : frame / rate);
}

class JointRecorder {
  readonly turns: Float64Array;
  readonly #bone: number;
  readonly #space: Quaternion;
  readonly #fromTPose: Quaternion;
  readonly #limb?: { end: number; axis: Vector };
  readonly #twist?: { bone: number; fromTPose: Quaternion };

  constructor({ figure, space, inTPose }: ReferencePose, readonly role: HumanoidRole, frames: number) {
    this.turns = new Float64Array(frames * 4);
    this.#bone = figure.roles[role]!;
    this.#space = space;
    this.#fromTPose = inTPose(role, this.#bone).invert();
    const segment = SEGMENTS.find((each) => each.role === role);
    if (!segment) return;
    this.#limb = { end: figure.roles[segment.end]!, axis: segment.axis };
    const bone = figure.twistBones(segment).at(-1);
    if (bone !== undefined && segment.axis !== DOWN) this.#twist = { bone, fromTPose: inTPose(role, bone).invert() };
  }

  record(pose: SkeletonPose, frame: number): void {
    const limb = this.#limb, twist = this.#twist;
    pose.getOrientation(this.#bone, turn).multiply(turn, this.#fromTPose);
    // Half of a twist bone's turn goes to the limb's joint, so that a rig that has no such bone is not wrung at one end.
    if (twist) turn.slerp(pose.getOrientation(twist.bone, twisted).multiply(twisted, twist.fromTPose), 0.5);
    if (limb) {
      // Keys may move the next joint as well as turn this one.
      to.subtract(pose.getPosition(limb.end, to), pose.getPosition(this.#bone, from));
      turn.multiply(swing.fromTo(pointing.rotate(limb.axis, turn), to), turn);
    }
    turn.multiply(this.#space, turn).store(this.turns, frame * 4);
  }
}
