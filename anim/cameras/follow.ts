import { radians } from "../../core/math.ts";
import type { Motion } from "../../core/motion.ts";
import { cameraMotion } from "./camera_keys.ts";
import type { Ball, Performer } from "./performer.ts";
import { solveShot } from "./shot.ts";
import type { Location, ShotPlan, ViewAngles } from "./shot.ts";

export const FRONT: ViewAngles = { azimuth: 0, elevation: radians(4) };

/** To hold outstretched hands, the camera backs off until a figure is this share of the picture's height. */
const LEAST_SIZE = 0.72;

/** The camera does not close in on a crouch: it keeps this share of a figure's height above the feet in view. */
const HEADROOM = 0.9;

/** One shot from the front that keeps every performer large and whole. */
export function followCamera(location: Location): Motion {
  const plan = { ...fullFigures(location.performers), start: 0, end: location.performers[0].frames.length };
  return cameraMotion("follow", [solveShot({ ...plan, bearing: () => FRONT }, location)]);
}

/** What a shot of whole figures holds. */
export function fullFigures(performers: readonly Performer[]): Pick<ShotPlan, "subject" | "extras" | "ease"> {
  const tallest = Math.max(...performers.map(({ height }) => height));
  return {
    subject: (frame) => performers.flatMap((performer) => standing(performer, frame)),
    extras: {
      balls: (frame) => performers.flatMap(({ frames }) => frames[frame].arms),
      maxHeight: performers.length > 1 ? Infinity : tallest / LEAST_SIZE,
    },
    ease: 12,
  };
}

function standing({ height, frames }: Performer, frame: number): readonly Ball[] {
  const { body, figure } = frames[frame];
  if (!figure) return body;
  const [x, , z] = figure.hips.centre, floor = Math.min(...body.map(({ centre, radius }) => centre[1] - radius));
  return [...body, { centre: [x, floor + HEADROOM * height, z], radius: 0 }];
}
