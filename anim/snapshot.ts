import type { Rig } from "../core/model.ts";
import { completeMotion } from "../core/motion.ts";
import type { Motion, Track } from "../core/motion.ts";
import { layoutOf } from "./local_pose.ts";
import type { Channel } from "./local_pose.ts";

/** A finished pose, as the local pose that gives it again with IK and physics off. */
export interface FrozenPose {
  readonly keys: Float64Array;
  readonly visible: boolean;
}

/** A pose as a motion of one key. It has a scale or a visibility only where that is needed. */
export function snapshotOf(rig: Rig, { keys, visible }: FrozenPose): Motion {
  const layout = layoutOf(rig), times = Float64Array.of(0);
  const valueOf = ({ at, width }: Channel): Float64Array => keys.subarray(at, at + width);
  const isAtRest = (channel: Channel): boolean =>
    valueOf(channel).every((value, component) => value === layout.rest[channel.at + component]);
  const key = (channel: Channel): Track => ({
    times,
    values: Float32Array.from(valueOf(channel)),
    interpolation: "linear",
  });
  const off: Track = { times, values: Float32Array.of(0), interpolation: "step" };

  return completeMotion({
    name: "snapshot",
    modelName: rig.name,
    bones: layout.bones.map(({ translation, rotation, scale }, bone) => ({
      name: rig.bones[bone].name,
      translation: key(translation),
      rotation: key(rotation),
      ...!isAtRest(scale) && { scale: key(scale) },
    })),
    morphs: layout.morphs.map((weight, morph) => ({ name: rig.morphs[morph].name, weight: key(weight) })),
    ik: [...new Set(rig.ikChains.map(({ goal }) => goal))].map((goal) => ({
      name: rig.bones[goal].name,
      enabled: off,
    })),
    ...!visible && { visible: off },
  });
}
