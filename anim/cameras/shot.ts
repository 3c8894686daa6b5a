// One unbroken shot: from what it must show in each frame, to where the camera is.
import { clearShare, FOV_STEP, WALL_MARGIN, WIDEST_FOV } from "../../core/geometry/obstacles.ts";
import type { Obstacle } from "../../core/geometry/obstacles.ts";
import { radians, vec3 } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import { blur, lowerEnvelope, upperEnvelope } from "../../core/smoothing.ts";
import type { Ball, Performer } from "./performer.ts";

/** All that an automatic camera knows of a scene. */
export interface Location {
  readonly performers: readonly Performer[];
  readonly obstacles: readonly Obstacle[];
  /** The picture's width over its height. */
  readonly aspect: number;
  /** The vertical field of view in degrees, unless walls call for a wider one. */
  readonly fov: number;
}

/** Radians: from the front towards +X, and up from the level. */
export interface ViewAngles {
  readonly azimuth: number;
  readonly elevation: number;
}

export interface ShotPlan {
  /** The frames from `start` up to `end`. */
  readonly start: number;
  readonly end: number;
  /** What must be in the picture. */
  subject(frame: number): readonly Ball[];
  /** What is held too, as long as the picture is then no more than `maxHeight` metres high. */
  readonly extras?: { balls(frame: number): readonly Ball[]; readonly maxHeight: number };
  bearing(frame: number): ViewAngles;
  /** How many frames ahead and behind the camera heeds as it pans. It tilts and dollies three times as lazily. */
  readonly ease: number;
}

export interface CameraPlace extends ViewAngles {
  readonly frame: number;
  readonly target: Vec3;
  readonly distance: number;
}

export interface CameraShot {
  /** One for each frame. */
  readonly places: readonly CameraPlace[];
  readonly fov: number;
  /** Whether walls left it no room to hold all of its subject. */
  readonly isCramped: boolean;
}

/** The share of the picture, from its centre to an edge, that a subject may reach. */
const FILL = 0.9;

/** Walls are looked for once in this many frames. */
const WALL_STRIDE = 3;

/** The smoothest camera that holds the subject, with the narrowest lens that the walls leave room for. */
export function solveShot(plan: ShotPlan, { obstacles, aspect, fov: wanted }: Location): CameraShot {
  const frames = Array.from({ length: plan.end - plan.start }, (_, index) => plan.start + index);
  const subjects = frames.map(plan.subject), lazy = 3 * plan.ease;
  const path = [0, 1, 2].map((axis) =>
    blur(subjects.map((balls) => middleOf(balls, axis)), axis === 1 ? lazy : plan.ease)
  );
  const aims = frames.map((frame, at) => ({
    frame,
    target: path.map((axis) => axis[at]) as Vec3,
    ...plan.bearing(frame),
  }));
  const distancesFor = (fov: number): number[] => {
    const slope = Math.tan(radians(fov) / 2);
    return upperEnvelope(
      aims.map((aim, at) => {
        const needed = (balls: readonly Ball[]): number => distanceToHold(balls, aim, { slope: slope * FILL, aspect });
        const extra = plan.extras
          ? Math.min(needed(plan.extras.balls(aim.frame)), plan.extras.maxHeight / 2 / slope)
          : 0;
        return Math.max(needed(subjects[at]), extra);
      }),
      lazy,
    );
  };

  const ideal = distancesFor(wanted), farthest = ideal.reduce((most, each) => Math.max(most, each)) / WALL_MARGIN;
  let share = 1;
  const room = lowerEnvelope(
    aims.map((aim, at) => {
      if (at % WALL_STRIDE === 0) share = clearShare(obstacles, aim.target, eyeOf({ ...aim, distance: farthest }));
      return share * farthest * WALL_MARGIN + 1e-6;
    }),
    lazy,
  );
  for (let fov = wanted, distances = ideal;; distances = distancesFor(fov += FOV_STEP)) {
    const isCramped = distances.some((distance, at) => distance > room[at]);
    if (isCramped && fov < WIDEST_FOV) continue;
    return { places: aims.map((aim, at) => ({ ...aim, distance: Math.min(distances[at], room[at]) })), fov, isCramped };
  }
}

export function eyeOf(place: Omit<CameraPlace, "frame">): Vec3 {
  return vec3.addScaled(place.target, backOf(place), place.distance, [0, 0, 0] as Vec3);
}

/** The way from the target to the eye. */
export function backOf({ azimuth, elevation }: ViewAngles): Vec3 {
  return [Math.sin(azimuth) * Math.cos(elevation), Math.sin(elevation), Math.cos(azimuth) * Math.cos(elevation)];
}

export function middleOf(balls: readonly Ball[], axis: number): number {
  const reach = (side: number): number =>
    balls.reduce((most, { centre, radius }) => Math.max(most, side * centre[axis] + radius), -Infinity);
  return (reach(1) - reach(-1)) / 2;
}

/** The least distance from which every ball is in the picture. `slope` is that of the picture's top edge. */
function distanceToHold(
  balls: readonly Ball[],
  aim: ViewAngles & { target: Vec3 },
  { slope, aspect }: { slope: number; aspect: number },
): number {
  const back = backOf(aim), right = [Math.cos(aim.azimuth), 0, -Math.sin(aim.azimuth)], up = vec3.cross(back, right);
  const offset = vec3.create();
  return balls.reduce((most, { centre, radius }) => {
    vec3.subtract(centre, aim.target, offset);
    const across = (Math.abs(vec3.dot(offset, right)) + radius) / aspect,
      down = Math.abs(vec3.dot(offset, up)) + radius;
    return Math.max(most, vec3.dot(offset, back) + Math.max(across, down) / slope);
  }, 1e-3);
}
