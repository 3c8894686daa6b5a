// Playing a scene's actors ahead of time, for what has to be made as keys before the stage can show it.
import { createAnimator } from "../../anim/create_animator.ts";
import type { Animator } from "../../anim/animator.ts";
import { followOutsideParent } from "../../anim/outside_parent.ts";
import { mat4 } from "../../core/math.ts";
import { FRAME_RATE } from "../../core/motion.ts";
import type { Motion } from "../../core/motion.ts";
import { findBone } from "../../core/names.ts";
import type { AttachmentKey } from "../../core/scene/key_settings.ts";
import { applyControls, startMotions } from "./actor_controls.ts";
import { boneAxes, inFrameOrder, keysAround, placementAt, stageMatrix } from "./actor_placement.ts";
import type { ActorPlan } from "./actor_plan.ts";

const LAYER = "outside parents";

/** An animator on this thread that plays what an actor will, without physics. */
export async function rehearse(plan: ActorPlan): Promise<Animator> {
  const animator = await createAnimator(plan.model, { motion: [], physics: false, onWarning: () => {} });
  startMotions(animator, plan);
  // What `reach` asks for is in the stage's space, which an animator does not know.
  applyControls(animator, plan.model, { actor: { ...plan.description, reach: undefined } });
  return animator;
}

/** The actors, each playing keys that make its bones follow their outside parents. */
export async function withOutsideParents(
  actors: readonly ActorPlan[],
  { frameCount, once }: { frameCount: number; once<T>(key: unknown[], make: () => T): T },
): Promise<ActorPlan[]> {
  const keyed = await once([LAYER], () => outsideParentMotions(actors, frameCount));
  return actors.map((plan, index) => {
    const call = { motions: keyed[index], layer: LAYER, at: 0, fade: 0, loop: false };
    return call.motions.length > 0 ? { ...plan, calls: [...plan.calls, call] } : plan;
  });
}

/** Each actor's keys for the bones that have outside parents. A parent's own are worked out before its riders'. */
async function outsideParentMotions(actors: readonly ActorPlan[], frameCount: number): Promise<Motion[][]> {
  using animators = new DisposableStack();
  const rehearsed = await Array.fromAsync(actors, async (plan) => animators.use(await rehearse(plan)));
  const motions: Motion[][] = [];

  /** A bone's frame on the stage, in metres and with the stage's axes at rest. */
  const carrier = ({ attach, attachTo = 0 }: Omit<AttachmentKey, "frame">, time: number): Float32Array | undefined => {
    if (attach === undefined) return;
    const { model } = actors[attachTo];
    rehearsed[attachTo].evaluate(time);
    const inModel = mat4.multiply(rehearsed[attachTo].boneMatrix(attach), mat4.inverse(boneAxes(model, attach)));
    return mat4.uniformScale(mat4.multiply(placed(attachTo, time), inModel), 1 / model.metresPerUnit);
  };
  const placed = (index: number, time: number): Float32Array => {
    const { description, model } = actors[index], own = stageMatrix(description, model, time);
    return mat4.multiply(carrier(placementAt(description, time), time) ?? mat4.identity(), own);
  };

  const solve = (index: number): void => {
    if (motions[index]) return;
    motions[index] = [];
    const { model, description: { outsideParents = [] } } = actors[index], animator = rehearsed[index];
    for (const { attach, attachTo = 0 } of outsideParents) if (attach !== undefined) solve(attachTo);
    const byBone = Map.groupBy(inFrameOrder(outsideParents), ({ bone }) => findBone(model, bone));
    for (const [bone, keys] of [...byBone].sort(([a], [b]) => a - b)) {
      const carrierAt = (frame: number): Float32Array | undefined => {
        const time = frame / FRAME_RATE,
          onStage = frame < keys[0].frame ? undefined : carrier(keysAround(keys, time).from, time);
        const inModel = onStage &&
          mat4.multiply(mat4.inverse(placed(index, time)), mat4.uniformScale(onStage, model.metresPerUnit));
        return inModel && mat4.multiply(inModel, boneAxes(model, model.bones[bone].name));
      };
      motions[index].push(followOutsideParent({ rig: model, animator, bone }, carrierAt, frameCount));
      animator.play(motions[index], { layer: LAYER, at: 0 });
    }
  };
  actors.forEach((_, index) => solve(index));
  return motions;
}
