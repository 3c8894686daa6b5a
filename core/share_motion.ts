import { oncePer } from "./memo.ts";
import { tracksOf } from "./motion.ts";
import type { Motion, Track } from "./motion.ts";

/**
 * The same motion with all of its keys in one SharedArrayBuffer, so that posting it to a worker copies none of them.
 * It returns `motion` itself if that is already so, or if this page may not share memory.
 */
export const shareMotion = oncePer((motion: Motion): Motion =>
  typeof SharedArrayBuffer === "undefined" ? motion : packed(motion)
);

type Keys = Float64Array | Float32Array | Uint8Array;

function packed(motion: Motion): Motion {
  const arrays = new Set<Keys>(
    tracksOf(motion).flatMap(({ times, values, curves }) => curves ? [times, values, curves] : [times, values]),
  );
  if ([...arrays].every(({ buffer }) => buffer instanceof SharedArrayBuffer)) return motion;

  const padded = (array: Keys): number => Math.ceil(array.byteLength / 8) * 8;
  const buffer = new SharedArrayBuffer([...arrays].reduce((sum, array) => sum + padded(array), 0));
  const moved = new Map<Keys | undefined, Keys>();
  let offset = 0;
  for (const array of arrays) {
    const Kind = array.constructor as new (buffer: SharedArrayBuffer, offset: number, length: number) => Keys;
    const copy = new Kind(buffer, offset, array.length);
    copy.set(array);
    moved.set(array, copy);
    offset += padded(array);
  }
  return mapTracks(motion, ({ times, values, curves, interpolation }) => ({
    times: moved.get(times) as Float64Array,
    values: moved.get(values) as Float32Array,
    interpolation,
    ...curves && { curves: moved.get(curves) as Uint8Array },
  }));
}

function mapTracks(motion: Motion, map: (track: Track) => Track): Motion {
  const isTrack = (value: unknown): value is Track => value instanceof Object && "times" in value;
  const within = <T extends object>(owner: T): T =>
    Object.fromEntries(Object.entries(owner).map(([key, value]) => [key, isTrack(value) ? map(value) : value])) as T;
  const { bones, morphs, ik, camera, light, selfShadow } = motion;
  return {
    ...within(motion),
    bones: bones.map(within),
    morphs: morphs.map(within),
    ik: ik.map(within),
    ...camera && { camera: within(camera) },
    ...light && { light: within(light) },
    ...selfShadow && { selfShadow: within(selfShadow) },
  };
}
