import type { ReadContext } from "../../load_context.ts";
import { completeMotion } from "../../motion.ts";
import type { BoneTracks, CameraTracks, IkTrack, Motion, TrackName } from "../../motion.ts";
import { BinaryReader } from "../binary_reader.ts";
import { PHYSICS_OFF, VmdField } from "./codes.ts";
import { mirrorPoints, mirrorQuats } from "./mirror.ts";
import { decodeName } from "./names.ts";
import { groupByName, VmdKeys } from "./vmd_keys.ts";
import { findSections, PROPERTY_BYTES, SWITCH_BYTES, switchCount } from "./vmd_sections.ts";

// Offsets in a key, counted from its frame number.
const BoneKey = { translation: 4, rotation: 16, curves: 32, physics: 34 } as const;
const CameraKey = { distance: 4, target: 8, angles: 20, curves: 32, fov: 56, orthographic: 60 } as const;

/** Where x1, y1, x2 and y2 lie for channels X, Y, Z and rotation. */
const boneCurve = (channel: number): number[] => [0, 4, 8, 12].map((at) => BoneKey.curves + channel * 16 + at);

/** The same for X, Y, Z, angles, distance and field of view, each of which is stored as x1, x2, y1, y2. */
const cameraCurve = (channel: number): number[] => [0, 2, 1, 3].map((at) => CameraKey.curves + channel * 4 + at);

/** Reads every section of a VMD, old or new. The motion still needs mending. */
export function readVmd(bytes: Uint8Array, context: ReadContext): Motion {
  const reader = new BinaryReader(bytes, context);
  const signature = decodeName(reader.bytes(VmdField.signature));
  if (!signature.startsWith("Vocaloid Motion Data")) reader.fail("this is not a VMD file", 0);
  const modelName = decodeName(reader.bytes(signature.startsWith("Vocaloid Motion Data file") ? 10 : VmdField.model));
  const { bones, morphs, camera, light, selfShadow, properties } = findSections(reader);
  const ifAny = (offsets: number[], read: (keys: VmdKeys) => Partial<Motion>): Partial<Motion> =>
    offsets.length > 0 ? read(new VmdKeys(reader, offsets)) : {};

  return completeMotion({
    name: context.file.replace(/^.*[\\/]/, ""),
    modelName,
    bones: namedKeys(reader, bones).map(([name, keys]) => boneTracks(name, keys)),
    morphs: namedKeys(reader, morphs).map(([name, keys]) => ({ ...name, weight: keys.linear(keys.floats(4, 1)) })),
    ik: ikTracks(reader, properties),
    ...ifAny(properties, (keys) => ({ visible: keys.stepped(flags(keys, 4)) })),
    ...ifAny(camera, (keys) => ({ camera: cameraTracks(keys) })),
    ...ifAny(light, (keys) => ({
      light: { color: keys.linear(keys.floats(4, 3)), direction: keys.linear(mirrorPoints(keys.floats(16, 3))) },
    })),
    ...ifAny(selfShadow, (keys) => ({
      selfShadow: {
        mode: keys.stepped(keys.numbers((view, at) => view.getUint8(at + 4))),
        range: keys.stepped(keys.floats(5, 1)),
      },
    })),
  });
}

/** The byte at `field` of each key, as 0 or 1. */
function flags(keys: VmdKeys, field: number): Float32Array {
  return keys.numbers((view, at) => view.getUint8(at + field) === 0 ? 0 : 1);
}

function namedKeys(reader: BinaryReader, offsets: number[]): [TrackName, VmdKeys][] {
  return groupByName(reader, offsets, VmdField.track).map(({ name, records }) => {
    return [name, new VmdKeys(reader, records.map((record) => offsets[record] + VmdField.track))];
  });
}

const TRANSLATION_CURVES = [0, 1, 2].flatMap(boneCurve), ROTATION_CURVE = boneCurve(3);

function boneTracks(name: TrackName, keys: VmdKeys): BoneTracks {
  const rotations = mirrorQuats(keys.floats(BoneKey.rotation, 4));
  for (let at = 0; at < rotations.length; at += 4) {
    // Some tools write "no rotation" as four zeros.
    if (rotations[at] === 0 && rotations[at + 1] === 0 && rotations[at + 2] === 0) rotations[at + 3] ||= 1;
  }
  const physics = keys.numbers((view, at) => view.getUint16(at + BoneKey.physics, true) === PHYSICS_OFF ? 0 : 1);
  return {
    ...name,
    translation: keys.eased(mirrorPoints(keys.floats(BoneKey.translation, 3)), TRANSLATION_CURVES),
    rotation: keys.eased(rotations, ROTATION_CURVE),
    ...physics.includes(0) && { physics: keys.stepped(physics) },
  };
}

/**
 * MMD turns its camera by minus the stored angles, so mirroring leaves X and Y as they are and negates Z, just as it
 * does for a point. Its distance is negative when the target is in front.
 */
function cameraTracks(keys: VmdKeys): CameraTracks {
  return {
    target: keys.eased(mirrorPoints(keys.floats(CameraKey.target, 3)), [0, 1, 2].flatMap(cameraCurve)),
    angles: keys.eased(mirrorPoints(keys.floats(CameraKey.angles, 3)), cameraCurve(3)),
    distance: keys.eased(keys.floats(CameraKey.distance, 1).map((distance) => 0 - distance), cameraCurve(4)),
    fov: keys.eased(keys.numbers((view, at) => view.getUint32(at + CameraKey.fov, true)), cameraCurve(5)),
    orthographic: keys.stepped(flags(keys, CameraKey.orthographic)),
  };
}

function ikTracks(reader: BinaryReader, properties: number[]): IkTrack[] {
  const switches: number[] = [], owners: number[] = [];
  for (const offset of properties) {
    for (let index = 0; index < switchCount(reader.view, offset); index++) {
      switches.push(offset + PROPERTY_BYTES + index * SWITCH_BYTES);
      owners.push(offset);
    }
  }
  return groupByName(reader, switches, VmdField.ik).map(({ name, records }) => {
    const keys = new VmdKeys(
      reader,
      records.map((record) => switches[record]),
      records.map((record) => owners[record]),
    );
    return { ...name, enabled: keys.stepped(flags(keys, VmdField.ik)) };
  });
}
