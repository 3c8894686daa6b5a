// Where a description puts an actor, at any time.
import { betweenKeys } from "../../core/between_keys.ts";
import { mat4, quat, radians, toQuat, vec3 } from "../../core/math.ts";
import type { Quat, Vec3 } from "../../core/math.ts";
import { oncePer } from "../../core/memo.ts";
import type { Model } from "../../core/model.ts";
import { FRAME_RATE } from "../../core/motion.ts";
import { findBone } from "../../core/names.ts";
import type { ActorDescription } from "../../core/scene/description.ts";
import type { AttachmentKey } from "../../core/scene/key_settings.ts";
import { restMatrices } from "../../core/skeleton.ts";
import type { Actor, Placement } from "../actor.ts";
import { placementMatrix } from "../placement.ts";

/** An actor's placement, relative to the bone that it rides if there is one. */
export type KeyedPlacement = Placement & Omit<AttachmentKey, "frame">;

export function inFrameOrder<Key extends { frame: number }>(keys: readonly Key[]): Key[] {
  return keys.toSorted((a, b) => a.frame - b.frame);
}

export function keysAround<Key extends { frame: number }>(
  keys: readonly Key[],
  time: number,
): ReturnType<typeof betweenKeys<Key>> {
  return betweenKeys(keys, time, ({ frame }) => frame / FRAME_RATE);
}

const keysOf = oncePer((
  { keys = [{ frame: 0 }], at = [0, 0, 0], rotate = [0, 0, 0], scale = 1, attach, attachTo }: ActorDescription,
) =>
  inFrameOrder(keys).map((key) => ({
    at,
    rotate,
    scale,
    opacity: 1,
    visible: true,
    ...!key.attach && { attach, attachTo },
    ...key,
  }))
);

/** Numbers go evenly from key to key. What it rides, and whether it shows, change at a key. */
export function placementAt(actor: ActorDescription, time: number): KeyedPlacement {
  const { from, to: next, share } = keysAround(keysOf(actor), time), { attach, attachTo } = from;
  // Offsets from two different bones have nothing between them.
  const to = next.attach === attach && next.attachTo === attachTo ? next : from;
  const mix = (a: number, b: number): number => a + (b - a) * share;
  const [pitch, yaw, roll] = from.rotate.map((angle, axis) => radians(mix(angle, to.rotate[axis])));
  const scale = mix(from.scale, next.scale), opacity = mix(from.opacity, next.opacity);
  return {
    position: from.at.map((metres, axis) => mix(metres, to.at[axis])) as Vec3,
    rotation: [pitch, yaw + radians(actor.turn ?? 0), roll],
    scale: scale || 1,
    tint: [1, 1, 1, opacity],
    visible: from.visible && scale > 0 && opacity > 0,
    renderOrder: actor.renderOrder ?? 0,
    attach,
    attachTo,
  };
}

/** From a model's units to the stage, for an actor that rides nothing. */
export function stageMatrix(actor: ActorDescription, model: Model, time = 0): Float32Array {
  return placementMatrix(placementAt(actor, time), model.metresPerUnit, mat4.create());
}

/** A bone's own axes and scale at rest. What rides it is upright and of its true size then, whatever those are. */
export function boneAxes(model: Model, bone: string): Float32Array {
  return mat4.setTranslation(restsOf(model)[findBone(model, bone)], [0, 0, 0]);
}

const restsOf = oncePer((model: Model) => restMatrices(model.bones));

/** Puts an actor that rides nothing yet where its description has it at `time`. `actors` are all of the scene's. */
export function placeActor(actor: Actor, description: ActorDescription, time: number, actors: readonly Actor[]): void {
  const { attach, attachTo = 0, ...placement } = placementAt(description, time);
  Object.assign(actor, placement);
  if (attach === undefined) return;
  actor.attachTo(actors[attachTo], attach);
  const undo = mat4.inverse(boneAxes(actors[attachTo].model, attach)), sizes = mat4.getScaling(undo);
  actor.position = vec3.transformMat4(placement.position, undo, [0, 0, 0] as Vec3);
  actor.rotation = quat.multiply(
    quat.fromMat(mat4.scale(undo, vec3.inverse(sizes))),
    toQuat(placement.rotation),
    [0, 0, 0, 1] as Quat,
  );
  actor.scale = placement.scale as number * sizes[1];
}
