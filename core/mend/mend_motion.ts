import type { ReadContext } from "../load_context.ts";
import { completeMotion } from "../motion.ts";
import type { BoneTracks, Motion, MotionSkeleton, Track } from "../motion.ts";
import { DEFAULT_FOV } from "../view.ts";
import { Faults } from "./faults.ts";
import type { PartLabel } from "./faults.ts";
import { mendBones } from "./mend_bones.ts";
import { mendTrack } from "./mend_track.ts";
import type { TrackRules } from "./mend_track.ts";
import { MAX_FACTOR } from "./numbers.ts";

const POINT: TrackRules = { size: 3 };
const NUMBER: TrackRules = { size: 1 };
const SWITCH: TrackRules = { size: 1, fallback: 1 };

const BONE = {
  translation: POINT,
  rotation: { size: 4, isRotation: true },
  scale: { size: 3, max: MAX_FACTOR, fallback: 1 },
  physics: SWITCH,
};
const MORPH = { weight: { size: 1, max: MAX_FACTOR } };
const CAMERA = {
  target: POINT,
  angles: POINT,
  distance: NUMBER,
  fov: { size: 1, max: 179, fallback: DEFAULT_FOV },
  orthographic: NUMBER,
};
const LIGHT = { color: { size: 3, max: MAX_FACTOR }, direction: POINT };
const SELF_SHADOW = { mode: SWITCH, range: NUMBER };

/**
 * Makes what a reader gave into a motion that plays safely: times rise, every track has a key, every value is finite
 * and of a sane size, and rotations are of unit length. It warns once for each kind of fault. The values of `raw` are
 * changed in place and reused, so use only the result.
 */
export function mendMotion(raw: Motion, context: ReadContext): Motion {
  const faults = new Faults().meaning(
    "Some of the movement may be missing; if that shows, correct the keys and export it again",
  );
  let lostKeys = false;

  /** A copy of `owner` with each of its tracks mended, less those that have no key left. */
  function mend<Owner extends object>(owner: Owner, channels: Record<string, TrackRules>, part: PartLabel): Owner {
    const mended = { ...owner } as Record<string, Track | undefined>;
    for (const [key, channel] of Object.entries(channels)) {
      const track = mendTrack(mended[key], channel, (what) => faults.add(what, part));
      lostKeys ||= track !== mended[key];
      if (track) mended[key] = track;
      else delete mended[key];
    }
    return mended as Owner;
  }

  const hasTracks = (bone: BoneTracks): boolean => Object.keys(BONE).some((key) => key in bone);
  const motion = {
    ...mend(mend(raw, { visible: SWITCH }, "visibility"), { gaze: BONE.rotation }, "gaze"),
    bones: raw.bones.map((bone, index) => mend(bone, BONE, bone.name || index)).filter(hasTracks),
    morphs: raw.morphs.map((morph, index) => mend(morph, MORPH, morph.name || index)).filter(({ weight }) => weight),
    ik: raw.ik.map((chain, index) => mend(chain, { enabled: SWITCH }, chain.name || index)).filter(({ enabled }) =>
      enabled
    ),
  };
  for (const [key, channels] of [["camera", CAMERA], ["light", LIGHT], ["selfShadow", SELF_SHADOW]] as const) {
    const tracks = raw[key] && mend(raw[key], channels, key);
    if (tracks && Object.keys(channels).every((channel) => channel in tracks)) Object.assign(motion, { [key]: tracks });
    else delete motion[key];
  }
  faults.report((message) => context.warn(message));
  return completeMotion({ ...motion, duration: lostKeys ? undefined : raw.duration });
}

/** Mends, in place, the bones that a motion file comes with. */
export function mendSkeleton({ bones }: MotionSkeleton, context: ReadContext): void {
  const faults = new Faults();
  mendBones(bones, faults);
  faults.report((message) => context.warn(message));
}
