import { radians, vec3 } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import { FRAME_RATE } from "../../core/motion.ts";
import type { Motion } from "../../core/motion.ts";
import { DEFAULT_FOV } from "../../core/view.ts";
import type { Camera } from "../../core/view.ts";
import { cameraMotion } from "./camera_keys.ts";
import { middleOf, solveShot } from "./shot.ts";
import type { Ball } from "./performer.ts";
import type { CameraPlace, Location, ViewAngles } from "./shot.ts";

const ELEVATION = radians(8);

/** How many sides the subject is measured from. */
const SIDES = 24;

/** A steady circle around all that the performers do, once in `period` seconds, for at least `frameCount` frames. */
export function turntableCamera(location: Location, timing: { period: number; frameCount: number }): Motion {
  const everything = location.performers.flatMap(({ frames }) =>
    [...new Set(frames)].flatMap(({ body, arms }): Ball[] => [...body, ...arms])
  );
  const plan = { start: 0, end: SIDES, subject: () => everything, ease: SIDES };
  const bearing = (side: number): ViewAngles => ({ azimuth: 2 * Math.PI * side / SIDES, elevation: ELEVATION });
  const { places, fov } = solveShot({ ...plan, bearing }, location);
  const distance = Math.min(...places.map(({ distance }) => distance));
  const target = [0, 1, 2].map((axis) => middleOf(everything, axis)) as Vec3;
  return circling({ target, distance, ...bearing(0) }, fov, timing);
}

/** The same, for a camera that has been placed: its eye goes round its target. */
export function circlingCamera(
  { position, target, fov = DEFAULT_FOV }: Camera,
  timing: { period: number; frameCount: number },
): Motion {
  const [x, y, z] = vec3.subtract(position, target);
  const bearing = { azimuth: Math.atan2(x, z), elevation: Math.atan2(y, Math.hypot(x, z)) };
  return circling({ target, distance: Math.hypot(x, y, z), ...bearing }, fov, timing);
}

function circling(
  start: Omit<CameraPlace, "frame">,
  fov: number,
  { period, frameCount }: { period: number; frameCount: number },
): Motion {
  // The camera goes clockwise, so that the subject seems to turn anticlockwise, as `turn` does.
  const places = [0, Math.max(frameCount, 2)].map((frame) => (
    { ...start, frame, azimuth: start.azimuth - 2 * Math.PI * frame / FRAME_RATE / period }
  ));
  return cameraMotion("turntable", [{ places, fov }]);
}
