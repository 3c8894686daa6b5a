import { MMD_METRES_PER_UNIT } from "../../core/model.ts";
import { completeMotion, FRAME_RATE } from "../../core/motion.ts";
import type { Motion, Track } from "../../core/motion.ts";
import type { CameraPlace, CameraShot } from "./shot.ts";

/** Frames from one key to the next. Keys that are a single frame apart would be a cut. */
const STRIDE = 3;

/** Shots, end to end, as the keys of a camera VMD. The motion has no length, so it makes no scene longer. */
export function cameraMotion(name: string, shots: readonly Pick<CameraShot, "places" | "fov">[]): Motion {
  const keys = shots.flatMap(({ places, fov }) => {
    const first = places[0].frame, last = places.at(-1)!.frame;
    const isKey = ({ frame }: CameraPlace): boolean =>
      frame === first || frame === last || (frame - first) % STRIDE === 0 && frame < last - 1;
    return places.filter(isKey).map((place) => ({ ...place, fov }));
  });
  const times = Float64Array.from(keys, ({ frame }) => frame / FRAME_RATE);
  const track = (valueOf: (key: typeof keys[number]) => number | number[]): Track => (
    { times, values: new Float32Array(keys.flatMap(valueOf)), interpolation: "linear" }
  );
  const camera = {
    target: track(({ target }) => target.map((metres) => metres / MMD_METRES_PER_UNIT)),
    angles: track(({ azimuth, elevation }) => [-elevation, azimuth, 0]),
    distance: track(({ distance }) => distance / MMD_METRES_PER_UNIT),
    fov: track(({ fov }) => fov),
    orthographic: { ...track(() => 0), interpolation: "step" as const },
  };
  return completeMotion({ name, camera, duration: 0 });
}
