import type { CompiledRig } from "../compiled_rig.ts";
import { solvePartly } from "../ik/solver.ts";
import type { Solver } from "../ik/solver.ts";
import { BONE_FLOATS } from "../local_pose.ts";
import { Append } from "./append.ts";
import type { SkeletonPose } from "./skeleton_pose.ts";
import type { Step } from "./steps.ts";

/** A program's IK on one bone. */
export interface Aim {
  readonly kind: "reach" | "bend" | "lookAt";
  readonly bone: number;
  readonly weight: number;
  readonly solver: Solver;
}

/** Takes a character's skeleton pose from its keys to its pose: appends, the file's IK, and the program's. */
export class Poser {
  /** Whether physics is running, and so takes over the chains whose links it drives. */
  simulating = false;
  readonly #rig: CompiledRig;
  readonly #skeletonPose: SkeletonPose;
  /** From the skeleton's roots outwards, so that none undoes an earlier one. */
  #aims: Aim[] = [];
  /** 1 for each bone whose pose the program's IK has settled, and that steps must therefore leave alone. */
  readonly #held: Uint8Array;
  /** The local pose before any step, and before the after-physics steps, where these have to be run again. */
  #keyed: Float64Array | undefined;
  #beforePhysics: Float64Array | undefined;

  constructor(rig: CompiledRig, skeletonPose: SkeletonPose) {
    this.#rig = rig;
    this.#skeletonPose = skeletonPose;
    this.#held = new Uint8Array(rig.skeleton.count);
  }

  /** Replaces, or with no `solver` lifts, the IK of one kind on a bone. */
  setAim(kind: Aim["kind"], bone: number, solver: Solver | null, weight = 1): void {
    const { ranks } = this.#rig.skeleton;
    const rootRank = ({ solver: { bones } }: Aim): number => ranks[bones[bones.length - 1]];
    this.#aims = this.#aims.filter((aim) => aim.kind !== kind || aim.bone !== bone);
    if (solver && weight > 0) this.#aims.push({ kind, bone, weight, solver });
    this.#aims.sort((a, b) => rootRank(a) - rootRank(b) || a.bone - b.bone || a.kind.localeCompare(b.kind));
    this.#held.fill(0);
  }

  /** Poses every bone as if physics moved none. `strength` scales the program's IK. */
  pose(strength: number): void {
    this.#skeletonPose.movedAll();
    if (this.#aims.length === 0) return this.#runSteps();

    const { local } = this.#skeletonPose;
    (this.#keyed ??= new Float64Array(local.length)).set(local);
    this.#held.fill(0);
    this.#runSteps();
    for (const aim of this.#aims) {
      solvePartly(aim.solver, this.#skeletonPose, aim.weight * strength);
      // Whatever follows the limb, by appending from it or by a chain of its own, has to follow it again.
      this.#hold(aim);
      this.#restore(this.#keyed);
      this.#runSteps();
    }
  }

  /** Poses the after-physics bones again, now that bones have been pinned. */
  repose(): void {
    this.#skeletonPose.movedAll();
    if (!this.#beforePhysics) return;
    this.#skeletonPose.local.set(this.#beforePhysics);
    this.#run(this.#rig.afterPhysics);
  }

  #runSteps(): void {
    const { beforePhysics, afterPhysics } = this.#rig, { local } = this.#skeletonPose;
    this.#run(beforePhysics);
    if (afterPhysics.length === 0) return;
    if (this.simulating) (this.#beforePhysics ??= new Float64Array(local.length)).set(local);
    this.#run(afterPhysics);
  }

  #run(steps: readonly Step[]): void {
    for (const step of steps) {
      if (step instanceof Append) {
        if (!this.#held[step.bone]) step.apply(this.#skeletonPose, 1);
      } else if (!this.#holdsAny(step.chain.bones)) {
        step.apply(this.#skeletonPose, this.simulating);
      }
    }
  }

  /** Holds the limb, and with it the file's chains that would pull it back: they keep what they have done so far. */
  #hold({ bone: tip, solver }: Aim): void {
    for (const bone of solver.bones) this.#held[bone] = 1;
    this.#holdChains(this.#rig.beforePhysics, tip);
    this.#holdChains(this.#rig.afterPhysics, tip);
  }

  #holdChains(steps: readonly Step[], tip: number): void {
    for (const step of steps) {
      if (step instanceof Append) continue;
      const { bones } = step.chain;
      if (bones.includes(tip) || this.#holdsAny(bones)) { for (const bone of bones) this.#held[bone] = 1; }
    }
  }

  #holdsAny(bones: readonly number[]): boolean {
    for (const bone of bones) if (this.#held[bone]) return true;
    return false;
  }

  /** Puts the bones that are not held back to `pose`. */
  #restore(pose: Float64Array): void {
    const { local } = this.#skeletonPose;
    for (let bone = 0; bone < this.#held.length; bone++) {
      if (this.#held[bone]) continue;
      for (let at = bone * BONE_FLOATS; at < (bone + 1) * BONE_FLOATS; at++) local[at] = pose[at];
    }
    this.#skeletonPose.movedAll();
  }
}
