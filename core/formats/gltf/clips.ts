import { OdoriError } from "../../errors.ts";
import { checkLimit } from "../../limits.ts";
import type { ReadContext } from "../../load_context.ts";
import { quat } from "../../math.ts";
import { completeMotion } from "../../motion.ts";
import type { BoneTracks, MorphTrack, Motion, Track } from "../../motion.ts";
import type { Transform } from "../../skeleton.ts";
import { readFloats } from "./accessors.ts";
import type { Animation, AnimationChannel, Document } from "./library.ts";
import type { Morphs } from "./morphs.ts";
import type { NodeSkeleton } from "./skeleton.ts";
import { uniqueNames } from "./unique_names.ts";

/** What channels drive. */
interface Targets {
  readonly skeleton: NodeSkeleton;
  readonly morphNames: Morphs["names"];
}

const INTERPOLATIONS = { STEP: "step", LINEAR: "linear", CUBICSPLINE: "cubic" } as const;

export function readClips(document: Document, targets: Targets, context: ReadContext): Motion[] {
  const animations = document.getRoot().listAnimations();
  const keys = animations.flatMap((animation) => animation.listChannels())
    .reduce((sum, channel) => sum + keyCount(channel), 0);
  checkLimit("keys", keys, { ...context, section: "animations" });
  const unique = uniqueNames();
  return animations.map((animation, index) =>
    completeMotion({ name: unique(animation.getName() || `clip ${index}`), ...readTracks(animation, targets, context) })
  );
}

function keyCount(channel: AnimationChannel): number {
  const sampler = channel.getSampler();
  return (channel.getTargetPath() === "weights" ? sampler?.getOutput() : sampler?.getInput())?.getCount() ?? 0;
}

function readTracks(animation: Animation, targets: Targets, context: ReadContext): Pick<Motion, "bones" | "morphs"> {
  const bones = new Map<string, BoneTracks>();
  const morphs = new Map<string, MorphTrack>();
  for (const channel of animation.listChannels()) {
    const node = channel.getTargetNode(), path = channel.getTargetPath();
    if (!node || keyCount(channel) === 0) continue;
    if (path === "weights") {
      const names = targets.morphNames.get(node) ?? [];
      const track = names.length > 0 && readTrack(channel, { width: 1, elements: names.length }, context);
      if (!track) continue;
      names.forEach((name, target) => {
        const values = new Float32Array(track.values.length / names.length);
        for (let at = 0; at < values.length; at++) values[at] = track.values[at * names.length + target];
        morphs.set(name, { name, weight: { ...track, values } });
      });
    } else if (path === "translation" || path === "rotation" || path === "scale") {
      const { name, rest } = targets.skeleton.boneOf(node);
      const track = readTrack(channel, { width: path === "rotation" ? 4 : 3, elements: 1 }, context);
      if (path === "translation") subtractRest(track, rest!);
      if (path === "rotation") turnFromRest(track, rest!);
      bones.set(name, { ...bones.get(name), name, [path]: track });
    }
  }
  return { bones: [...bones.values()], morphs: [...morphs.values()] };
}

/** A value is `elements` of the output's elements, each `width` numbers. */
function readTrack(
  channel: AnimationChannel,
  { width, elements }: { width: number; elements: number },
  context: ReadContext,
): Track {
  const sampler = channel.getSampler()!;
  const interpolation = INTERPOLATIONS[sampler.getInterpolation()];
  const times = new Float64Array(
    readFloats(sampler.getInput()!, { name: "key times", widths: [1], count: 1 }, context),
  );
  const count = times.length * elements * (interpolation === "cubic" ? 3 : 1);
  const output = sampler.getOutput()!;
  if (output.getCount() !== count) {
    const problem = `a ${channel.getTargetPath()} channel has ${output.getCount()} values, where ${count} are needed`;
    throw new OdoriError("format", problem, { file: context.file, section: "animations" });
  }
  const values = readFloats(output, { name: `${channel.getTargetPath()} keys`, widths: [width] }, context);
  return { times, values, interpolation };
}

/** A cubic key's tangents are rates, which a shift leaves alone. */
function subtractRest({ values, interpolation }: Track, { translation }: Transform): void {
  const [first, stride] = interpolation === "cubic" ? [3, 9] : [0, 3];
  for (let at = first; at < values.length; at += stride) {
    for (let axis = 0; axis < 3; axis++) values[at + axis] -= translation[axis];
  }
}

/** A product of quaternions is linear in each, so tangents turn just as values do. */
function turnFromRest({ values }: Track, { rotation }: Transform): void {
  const undo = quat.conjugate(rotation);
  for (let at = 0; at < values.length; at += 4) {
    const key = values.subarray(at, at + 4);
    quat.multiply(undo, key, key);
  }
}
