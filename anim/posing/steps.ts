import type { Rig } from "../../core/model.ts";
import { Chain } from "../ik/chain.ts";
import { solvePartly } from "../ik/solver.ts";
import { layoutOf } from "../local_pose.ts";
import { skeletonOf } from "../skeleton.ts";
import { Append } from "./append.ts";
import type { SkeletonPose } from "./skeleton_pose.ts";

/** A file's IK chain, with the places of its switches in a local pose. */
export class ChainStep {
  readonly chain: Chain;
  readonly #switchAt: number;
  /** The links' physics switches, if every link has a body that drives it. */
  readonly #physicsAt: number[] | undefined;

  constructor(rig: Rig, index: number, driven: Set<number>) {
    const layout = layoutOf(rig), { bones } = this.chain = new Chain(skeletonOf(rig), rig.ikChains[index]);
    this.#switchAt = layout.chains[index].at;
    if (bones.every((bone) => driven.has(bone))) this.#physicsAt = bones.map((bone) => layout.bones[bone].physics.at);
  }

  /** A switch that is being cross-faded lies between 0 and 1, and the chain then shows in part. */
  apply(skeletonPose: SkeletonPose, simulating: boolean): void {
    const weight = skeletonPose.local[this.#switchAt];
    if (weight > 0 && !(simulating && this.#isSimulated(skeletonPose))) solvePartly(this.chain, skeletonPose, weight);
  }

  #isSimulated({ local }: SkeletonPose): boolean {
    if (!this.#physicsAt) return false;
    for (const at of this.#physicsAt) if (local[at] < 0.5) return false;
    return true;
  }
}

/** Something that MMD does on visiting a bone, beyond placing it. */
export type Step = Append | ChainStep;

/** The steps of the bones before physics, or of those after it, in order of layer and then index. */
export function stepsOf(rig: Rig, afterPhysics: boolean): Step[] {
  const { bones, ikChains, bodies } = rig;
  const driven = new Set(bodies.filter(({ mode }) => mode !== "follow").map(({ bone }) => bone));
  const chainsByGoal = Map.groupBy(ikChains.keys(), (chain) => ikChains[chain].goal);
  return [...bones.keys()]
    .filter((bone) => bones[bone].afterPhysics === afterPhysics)
    .sort((a, b) => bones[a].layer - bones[b].layer)
    .flatMap((bone) => [
      ...bones[bone].append ? [new Append(bones, bone)] : [],
      ...(chainsByGoal.get(bone) ?? []).map((chain) => new ChainStep(rig, chain, driven)),
    ]);
}
