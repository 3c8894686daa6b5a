// A local pose is all that a motion can say about a rig at one time, in one Float64Array:
// the bones, then a weight for each morph, a switch for each IK chain, a physics switch for each bone, and visibility.
import { oncePer } from "../core/memo.ts";
import type { Rig } from "../core/model.ts";
import { restTransform } from "../core/skeleton.ts";

/** The numbers that one bone takes. Translation and rotation are relative to its rest, as in a motion's keys. */
export const BONE_FLOATS = 10;
/** Where a bone's quaternion lies among its numbers. The translation comes first. */
export const ROTATION = 3;
/** Where a bone's scale lies among its numbers. */
export const SCALE = 7;

/** The part of a local pose that one track moves. */
export interface Channel {
  readonly kind: "translation" | "rotation" | "scale" | "weight" | "switch";
  readonly at: number;
  readonly width: number;
  /** The bone that a mask selects it by, or -1. */
  readonly bone: number;
  /** The morph that a mask selects it by, or -1. */
  readonly morph: number;
}

/** Where everything lies in a rig's local poses. */
export interface PoseLayout {
  readonly bones: readonly Record<"translation" | "rotation" | "scale" | "physics", Channel>[];
  readonly morphs: readonly Channel[];
  readonly chains: readonly Channel[];
  readonly visible: Channel;
  /** All of the above. */
  readonly channels: readonly Channel[];
  /** The bones' translations, rotations and scales. */
  readonly transforms: readonly Channel[];
  /** Where the morphs' weights begin, and the bones end. */
  readonly morphsAt: number;
  /** The local pose that nothing moves. */
  readonly rest: Float64Array;
}

const WIDTHS = { translation: 3, rotation: 4, scale: 3, weight: 1, switch: 1 };

/** The layout of a rig's local poses. */
export const layoutOf: (rig: Rig) => PoseLayout = oncePer((rig) => {
  const morphsAt = rig.bones.length * BONE_FLOATS;
  const chainsAt = morphsAt + rig.morphs.length;
  const physicsAt = chainsAt + rig.ikChains.length;
  const rest = new Float64Array(physicsAt + rig.bones.length + 1);
  const channels: Channel[] = [];

  function add(kind: Channel["kind"], at: number, values: number[], { bone = -1, morph = -1 }): Channel {
    rest.set(values, at);
    channels.push({ kind, at, width: WIDTHS[kind], bone, morph });
    return channels[channels.length - 1];
  }

  return {
    bones: rig.bones.map((_, bone) => ({
      translation: add("translation", bone * BONE_FLOATS, [0, 0, 0], { bone }),
      rotation: add("rotation", bone * BONE_FLOATS + ROTATION, [0, 0, 0, 1], { bone }),
      scale: add("scale", bone * BONE_FLOATS + SCALE, restTransform(rig.bones, bone).scale, { bone }),
      physics: add("switch", physicsAt + bone, [1], { bone }),
    })),
    morphs: rig.morphs.map(({ restWeight = 0 }, morph) => add("weight", morphsAt + morph, [restWeight], { morph })),
    chains: rig.ikChains.map(({ goal }, chain) => add("switch", chainsAt + chain, [1], { bone: goal })),
    visible: add("switch", rest.length - 1, [1], {}),
    channels,
    transforms: channels.filter(({ at }) => at < morphsAt),
    morphsAt,
    rest,
  };
});
