import { radians, vec3 } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import { FRAME_RATE } from "../../core/motion.ts";
import type { Motion } from "../../core/motion.ts";
import { seededRandom } from "../../core/random.ts";
import type { RandomSource } from "../../core/random.ts";
import { cameraMotion } from "./camera_keys.ts";
import { FRONT, fullFigures } from "./follow.ts";
import type { Ball, Performer } from "./performer.ts";
import { backOf, eyeOf, solveShot } from "./shot.ts";
import type { CameraShot, Location, ShotPlan } from "./shot.ts";

type ShotKind = "full" | "medium" | "face" | "orbit";
type FrameSpan = Pick<ShotPlan, "start" | "end">;

/** What may come after each kind of shot. The size always changes, so that no cut looks like a jolt. */
const NEXT: Record<ShotKind, ShotKind[]> = {
  full: ["medium", "medium", "face"],
  orbit: ["medium", "face"],
  medium: ["full", "orbit", "orbit", "face"],
  face: ["full", "full", "orbit", "medium"],
};

/** The least and the most seconds that each kind lasts. */
const SECONDS: Record<ShotKind, [number, number]> = { full: [3, 5], medium: [2.5, 4], face: [1.6, 2.6], orbit: [4, 7] };

const SHORTEST = 1.5 * FRAME_RATE;

/** How many shots are tried for a stretch, before it gets one of everyone from the front. */
const TAKES = 10;

/** Cuts between full, medium and face shots and slow orbits, on `beats` (in seconds) where there are any. */
export function directCamera(location: Location, { seed, beats }: { seed: number; beats: readonly number[] }): Motion {
  const random = seededRandom(seed), total = location.performers[0].frames.length, shots: CameraShot[] = [];
  const beatFrames = beats.map((time) => Math.round(time * FRAME_RATE));
  for (let start = 0, previous: ShotKind | undefined; start < total; start = shots.at(-1)!.places.at(-1)!.frame + 1) {
    for (let take = 1;; take++) {
      const kind: ShotKind = previous && take < TAKES ? pick(NEXT[previous], random) : "full";
      const cut = cutAfter(start, random(...SECONDS[kind]) * FRAME_RATE, beatFrames);
      const span = { start, end: cut > total - SHORTEST ? total : cut }, isSafe = !previous || take === TAKES;
      const plan = isSafe
        ? { ...fullFigures(location.performers), ...span, bearing: () => FRONT }
        : planShot(kind, span, location, random);
      const shot = plan && solveShot(plan, location);
      if (!shot || !isSafe && !isUsable(shot, kind, location)) continue;
      shots.push(shot);
      previous = kind;
      break;
    }
  }
  return cameraMotion("direct", shots);
}

function pick<T>(choices: readonly T[], random: RandomSource): T {
  return choices[Math.floor(random(0, choices.length))];
}

/** The frame about `length` after `start`: a whole number of half bars on, if the song has beats there. */
function cutAfter(start: number, length: number, beats: readonly number[]): number {
  const wanted = Math.round(start + length), miss = (frame: number): number => Math.abs(frame - wanted);
  const near = beats.filter((frame, beat) => beat % 2 === 0 && frame >= start + SHORTEST && miss(frame) < SHORTEST);
  return near.sort((a, b) => miss(a) - miss(b))[0] ?? wanted;
}

function planShot(
  kind: ShotKind,
  span: FrameSpan,
  { performers }: Location,
  random: RandomSource,
): ShotPlan | undefined {
  const sweep = (middle: number, turn: number, elevation: number): ShotPlan["bearing"] => (frame) => ({
    azimuth: middle + radians(turn) * ((frame - span.start) / (span.end - span.start) - 0.5),
    elevation: radians(elevation),
  });
  const side = pick([-1, 1], random);
  if (kind === "full" || kind === "orbit") {
    const turn = side * (kind === "orbit" ? random(50, 80) : random(0, 8));
    return { ...fullFigures(performers), ...span, bearing: sweep(radians(random(-22, 22)), turn, random(-4, 14)) };
  }

  // The first performer is the lead, and gets more of the close shots.
  const { frames, height }: Performer = pick([performers[0], ...performers], random);
  if (!frames[0].figure) return;
  const figures = frames.slice(span.start, span.end).map(({ figure }) => figure!);
  const gaze = figures.reduce((sum, { facing }) => vec3.add(sum, facing), vec3.create());
  const bearing = sweep(
    Math.atan2(gaze[0], gaze[2]) + side * radians(random(5, 28)),
    side * random(0, 10),
    random(-3, 9),
  );
  const facesIt = figures.filter(({ facing }, at) => vec3.dot(facing, backOf(bearing(span.start + at))) > 0.35);
  if (facesIt.length < figures.length * (kind === "face" ? 0.9 : 0.6)) return;

  const subject = (frame: number): Ball[] => {
    const { head, hips } = frames[frame].figure!;
    if (kind === "medium") return [head, { ...hips, radius: 0.06 * height }];
    return [head, { centre: vec3.lerp(head.centre, hips.centre, 0.3, [0, 0, 0] as Vec3), radius: 0.06 * height }];
  };
  return { ...span, subject, bearing, ease: kind === "face" ? 6 : 9 };
}

/** Whether the walls leave it room, a close shot is still close, and nobody comes too near the lens or across it. */
function isUsable(
  { places, fov, isCramped }: CameraShot,
  kind: ShotKind,
  { performers, fov: wanted }: Location,
): boolean {
  if (isCramped || fov > wanted + 40) return false;
  const tallest = Math.max(...performers.map(({ height }) => height)), isClose = kind === "face" || kind === "medium";
  return places.every((place) => {
    const eye = eyeOf(place), way = vec3.subtract(place.target, eye);
    if (kind === "face" && 2 * place.distance * Math.tan(radians(fov) / 2) > 0.6 * tallest) return false;
    return performers.every(({ frames: { [place.frame]: { body, arms } }, height }) => {
      if ([...body, ...arms].some(({ centre, radius }) => vec3.distance(centre, eye) < radius + 0.12 * height)) {
        return false;
      }
      return !isClose || body.every(({ centre, radius }) => {
        const offset = vec3.subtract(centre, eye), along = vec3.dot(offset, way) / vec3.lengthSq(way);
        const isBefore = along > 0 && (1 - along) * place.distance > 0.3 * height;
        return !isBefore || vec3.distance(offset, vec3.scale(way, along)) > radius + 0.12 * height;
      });
    });
  });
}
