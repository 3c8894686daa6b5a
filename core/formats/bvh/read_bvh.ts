import { checkLimit } from "../../limits.ts";
import type { ReadContext } from "../../load_context.ts";
import { vec3 } from "../../math.ts";
import type { Quat, Vec3 } from "../../math.ts";
import { completeMotion } from "../../motion.ts";
import type { BoneTracks, Motion, Track } from "../../motion.ts";
import { completeBone } from "../../skeleton.ts";
import type { Bone } from "../../skeleton.ts";
import { turnAbout } from "../euler.ts";
import { uniqueNames } from "../gltf/unique_names.ts";
import { decodeText } from "../text.ts";
import { TextCursor } from "../text_cursor.ts";
import { expectWord, readHierarchy, readNumber } from "./read_hierarchy.ts";
import type { BvhJoint } from "./read_hierarchy.ts";

/** A table of a row a frame and a column a channel. */
interface BvhFrames {
  readonly times: Float64Array;
  readonly values: Float32Array;
  readonly width: number;
}

/** Reads a BVH, in its own units and axes, which the file does not name. */
export function readBvh(bytes: Uint8Array, context: ReadContext): Motion {
  // deno-lint-ignore no-control-regex
  const cursor = new TextCursor(decodeText(bytes), /[{}:]|[^\s{}:\0\x1a]+/, context);
  const joints = readHierarchy(cursor), frames = readFrames(cursor, joints);
  const unique = uniqueNames(), bones: Bone[] = [], tracks: BoneTracks[] = [];
  let column = 0;
  for (const joint of joints) {
    const { parent, offset, channels } = joint, name = unique(joint.name);
    const position = vec3.add(bones[parent]?.position ?? [0, 0, 0], offset, [0, 0, 0] as Vec3);
    bones.push(completeBone({ name, parent, position }));
    tracks.push({
      name,
      ...channels.some((channel) => channel < 3) && { translation: translationOf(joint, frames, column) },
      ...channels.some((channel) => channel >= 3 && channel < 6) && { rotation: rotationOf(joint, frames, column) },
    });
    column += channels.length;
  }
  if (joints.some(({ channels }) => channels.some((channel) => channel >= 6))) {
    context.warn("Scale channels are left out");
  }
  return completeMotion({ name: context.file.replace(/^.*[\\/]/, ""), bones: tracks, skeleton: { bones } });
}

function readFrames(cursor: TextCursor, joints: readonly BvhJoint[]): BvhFrames {
  cursor.section = "MOTION";
  expectWord(cursor, "Frames");
  const claimed = readNumber(cursor);
  if (!Number.isInteger(claimed) || claimed < 0) cursor.fail(`there cannot be ${claimed} frames`);
  if (cursor.next().toUpperCase() !== "FRAMETIME") {
    cursor.back();
    for (const word of ["Frame", "Time"]) expectWord(cursor, word);
  }
  const interval = readNumber(cursor);
  if (interval <= 0 && claimed > 1) cursor.fail(`the frame time must be above 0, not ${interval}`);

  const { context } = cursor, width = joints.reduce((sum, { channels }) => sum + channels.length, 0);
  if (width === 0) cursor.fail("no joint has a channel");
  // A number takes two characters at least, so nothing is allocated out of proportion to the file.
  const room = Math.min(claimed, Math.floor(cursor.remaining / 2 / width));
  const keyed = joints.filter(({ channels }) => channels.length > 0).length;
  checkLimit("keys", room * keyed, { ...context, section: cursor.section });
  const values = new Float32Array(room * width);
  let filled = 0;
  for (let token; filled < values.length && (token = cursor.next());) values[filled++] = valueOf(token, cursor);

  const count = Math.floor(filled / width);
  if (count === 0) cursor.fail(claimed === 0 ? "has no frames" : "the file ends early: it has no whole frame");
  if (count < claimed) context.warn(`The file ends after ${count} of its ${claimed} frames`);
  else if (cursor.next()) context.warn(`What follows its ${claimed} frames is left out`);
  // Files round the frame time to a few digits, which over minutes would drift from the music.
  const rate = Math.round(1 / interval), isRounded = Math.abs(rate * interval - 1) < 1e-4;
  const times = new Float64Array(count).map((_, frame) => isRounded ? frame / rate : frame * interval);
  return { times, values, width };
}

/** Capture programs write what C prints for a lost marker. Mending replaces those. */
function valueOf(token: string, cursor: TextCursor): number {
  const value = Number(token);
  if (!Number.isNaN(value) || /^[-+]?(nan|inf|1\.#)/i.test(token)) return value;
  cursor.back();
  return readNumber(cursor);
}

/** Positions stand in place of the offset, but some programs write what is to be added to it. */
function translationOf(
  { parent, offset, channels }: BvhJoint,
  { times, values, width }: BvhFrames,
  column: number,
): Track {
  const columns = [0, 1, 2].map((axis) => channels.indexOf(axis));
  const first = columns.map((at, axis) => at < 0 ? offset[axis] : values[column + at]);
  const isAdded = parent >= 0 && vec3.length(first) < vec3.length(offset) / 4;
  const keys = new Float32Array(times.length * 3);
  columns.forEach((at, axis) => {
    for (let frame = 0; at >= 0 && frame < times.length; frame++) {
      keys[frame * 3 + axis] = values[frame * width + column + at] - (isAdded ? 0 : offset[axis]);
    }
  });
  return { times, values: keys, interpolation: "linear" };
}

function rotationOf({ channels }: BvhJoint, { times, values, width }: BvhFrames, column: number): Track {
  const keys = new Float32Array(times.length * 4);
  for (let frame = 0; frame < times.length; frame++) {
    const rotation: Quat = [0, 0, 0, 1];
    channels.forEach((channel, at) => {
      if (channel >= 3 && channel < 6) turnAbout(rotation, channel - 3, values[frame * width + column + at]);
    });
    keys.set(rotation, frame * 4);
  }
  return { times, values: keys, interpolation: "linear" };
}
