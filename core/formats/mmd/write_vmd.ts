import { Faults } from "../../mend/faults.ts";
import { FRAME_RATE } from "../../motion.ts";
import type { BoneTracks, CameraTracks, Motion, TrackName } from "../../motion.ts";
import { BinaryWriter } from "./binary_writer.ts";
import { PHYSICS_OFF, VMD_SIGNATURE, VmdField } from "./codes.ts";
import { encodeCp932 } from "./cp932.ts";
import { curveAt, planFrames, valueAt } from "./key_plan.ts";
import type { KeyColumn } from "./key_plan.ts";
import { mirrorPoints, mirrorQuats } from "./mirror.ts";
import { decodeName } from "./names.ts";
import type { WriteOptions } from "./write_options.ts";

/** MMD loads camera and light keys only from a file that has this for its model's name. */
const CAMERA_MODEL = "カメラ・照明";

/** The frames of one timeline's keys, and what follows the frame number in each. */
interface KeyedSection {
  name?: Uint8Array;
  frames: number[];
  write: (frame: number) => void;
}

/**
 * A motion as a VMD file. Keys that VMD can hold are kept as they are. Others, such as cubic ones or those between
 * frames, are resampled so that every whole frame is exact. Scale is left out, and names are CP932, cut to 15 bytes:
 * each loss gets a warning.
 *
 * ```ts
 * import { createDance, writeVmd } from "../../mod.ts";
 *
 * const bytes = writeVmd(createDance());
 * ```
 */
export function writeVmd(motion: Motion, { onWarning = console.warn }: WriteOptions = {}): Uint8Array {
  const out = new BinaryWriter(), faults = new Faults();
  const named = (track: TrackName, width: number = VmdField.track): Uint8Array => encodeName(track, width, faults);
  const { camera, light, selfShadow } = motion;
  for (const { name, scale } of motion.bones) {
    if (scale?.values.some((value) => value !== 1)) {
      faults.add("Left out scale, which VMD cannot hold, from bones", name);
    }
  }

  const sections: KeyedSection[][] = [
    motion.bones.map((bone) => ({ name: named(bone), ...boneTimeline(out, bone) })),
    motion.morphs.map((morph) => ({
      name: named(morph),
      frames: planFrames([{ track: morph.weight, field: "linear" }]),
      write: (frame) => out.floats(valueAt(morph.weight, frame)),
    })),
    camera ? [cameraTimeline(out, camera)] : [],
    light ? [lightTimeline(out, light)] : [],
    selfShadow ? [selfShadowTimeline(out, selfShadow)] : [],
    [propertyTimeline(out, motion, motion.ik.map((chain) => named(chain, VmdField.ik)))],
  ];
  for (const section of sections.slice(0, 2)) warnOfClashes(section, faults);
  holdUntilEnd(sections.flat(), motion);

  const isForCamera = (camera ?? light ?? selfShadow) && motion.bones.length + motion.morphs.length === 0;
  out.bytes(new TextEncoder().encode(VMD_SIGNATURE), VmdField.signature);
  out.bytes(named({ name: motion.modelName || (isForCamera ? CAMERA_MODEL : "") }, VmdField.model), VmdField.model);
  for (const section of sections) writeSection(out, section);
  faults.report(onWarning);
  return out.finish();
}

function writeSection(out: BinaryWriter, timelines: KeyedSection[]): void {
  out.int(timelines.reduce((count, { frames }) => count + frames.length, 0));
  for (const { name, frames, write } of timelines) {
    for (const frame of frames) {
      if (name) out.bytes(name, VmdField.track);
      out.int(frame);
      write(frame);
    }
  }
}

/** A long name is cut even inside a character, since that is what MMD compares it with. */
function encodeName({ name, nameBytes }: TrackName, width: number, faults: Faults): Uint8Array {
  if (nameBytes && nameBytes.length <= width && decodeName(nameBytes) === name) return nameBytes;
  const { bytes, lossy } = encodeCp932(name);
  if (lossy) faults.add('Wrote "?" for characters that CP932 lacks, so these names will not bind', name);
  if (bytes.length > width) faults.add(`Cut names to the ${width} bytes that VMD has for them`, name);
  return bytes.subarray(0, width);
}

function warnOfClashes(timelines: KeyedSection[], faults: Faults): void {
  for (const [{ name }, clash] of Map.groupBy(timelines, ({ name }) => name!.join()).values()) {
    if (clash) faults.add("Merged tracks whose names are the same in the file", decodeName(name!));
  }
}

/** A VMD ends at its last key, so a motion that lasts longer gets one more. */
function holdUntilEnd(timelines: KeyedSection[], motion: Motion): void {
  const end = Math.round(motion.duration * FRAME_RATE);
  if (timelines.every(({ frames }) => (frames.at(-1) ?? 0) < end)) {
    timelines.find(({ frames }) => frames.length > 0)?.frames.push(end);
  }
}

function boneTimeline(out: BinaryWriter, { translation, rotation, physics }: BoneTracks): KeyedSection {
  return {
    frames: planFrames([
      { track: translation, field: "curves" },
      { track: rotation, field: "curve" },
      { track: physics, field: "step" },
    ]),
    write(frame): void {
      out.floats(
        mirrorPoints(valueAt(translation, frame, [0, 0, 0])),
        mirrorQuats(valueAt(rotation, frame, [0, 0, 0, 1])),
      );
      const curves = [...[0, 1, 2].map((axis) => curveAt(translation, frame, axis)), curveAt(rotation, frame)];
      out.bytes(boneCurveBlock(curves, valueAt(physics, frame, [1])[0] === 0));
    },
  };
}

/** A row of the four curves interleaved, then three more rows, each shifted by a byte. */
function boneCurveBlock(curves: Uint8Array[], physicsOff: boolean): Uint8Array {
  const block = new Uint8Array(64);
  for (let row = 0; row < 4; row++) {
    for (let at = row; at < 16; at++) block[row * 15 + at] = curves[at % 4][at >> 2];
  }
  new DataView(block.buffer).setUint16(2, physicsOff ? PHYSICS_OFF : 0, true);
  return block;
}

function cameraTimeline(
  out: BinaryWriter,
  { target, angles, distance, fov, orthographic }: CameraTracks,
): KeyedSection {
  const turning = [angles, distance, fov];
  return {
    frames: planFrames([
      { track: target, field: "curves" },
      ...turning.map((track): KeyColumn => ({ track, field: "curve" })),
      { track: orthographic, field: "step" },
    ]),
    write(frame): void {
      out.floats(
        0 - valueAt(distance, frame)[0],
        mirrorPoints(valueAt(target, frame)),
        mirrorPoints(valueAt(angles, frame)),
      );
      const curves = [
        ...[0, 1, 2].map((axis) => curveAt(target, frame, axis)),
        ...turning.map((track) => curveAt(track, frame)),
      ];
      for (const [x1, y1, x2, y2] of curves) out.bytes([x1, x2, y1, y2]);
      out.int(Math.round(valueAt(fov, frame)[0]));
      out.u8(valueAt(orthographic, frame)[0]);
    },
  };
}

function lightTimeline(out: BinaryWriter, { color, direction }: NonNullable<Motion["light"]>): KeyedSection {
  return {
    frames: planFrames([{ track: color, field: "linear" }, { track: direction, field: "linear" }]),
    write: (frame) => out.floats(valueAt(color, frame), mirrorPoints(valueAt(direction, frame))),
  };
}

function selfShadowTimeline(out: BinaryWriter, { mode, range }: NonNullable<Motion["selfShadow"]>): KeyedSection {
  return {
    frames: planFrames([{ track: mode, field: "step" }, { track: range, field: "step" }]),
    write(frame): void {
      out.u8(valueAt(mode, frame)[0]);
      out.floats(valueAt(range, frame));
    },
  };
}

/** Every key lists every switch, as MMD's own do. */
function propertyTimeline(out: BinaryWriter, { visible, ik }: Motion, names: Uint8Array[]): KeyedSection {
  return {
    frames: planFrames([visible, ...ik.map(({ enabled }) => enabled)].map((track) => ({ track, field: "step" }))),
    write(frame): void {
      out.u8(valueAt(visible, frame, [1])[0] !== 0);
      out.list(ik, ({ enabled }, index) => {
        out.bytes(names[index], VmdField.ik);
        out.u8(valueAt(enabled, frame)[0] !== 0);
      });
    },
  };
}
