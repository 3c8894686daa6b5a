// Lips and blinks, made once as plain tracks.
import type { Rig } from "../model.ts";
import { completeMotion, FRAME_RATE } from "../motion.ts";
import type { MorphTrack, Motion } from "../motion.ts";
import { seededRandom } from "../random.ts";
import type { ExpressionName } from "./expressions.ts";
import { humanoidOf } from "./humanoid.ts";

/** A blink's weight from frame to frame: the lids fall fast and rise slowly. */
const BLINK = [0, 0.6, 1, 1, 0.7, 0.35, 0.1, 0];

/** How long blinks go on, in frames: two hours. */
const BLINKING_FRAMES = 2 * 60 * 60 * FRAME_RATE;

/** A motion that gives each expression its weight in each frame, from `start` seconds on. */
export function expressionMotion(rig: Rig, weights: Partial<Record<ExpressionName, number[]>>, start = 0): Motion {
  const morphs = Object.entries(weights).flatMap(([expression, values]) => {
    const keys = values.map((value, frame): WeightKey => [frame + start * FRAME_RATE, value])
      .filter(([, value], frame) => value !== values[frame - 1] || value !== values[frame + 1]);
    const heard = keys.filter(([frame]) => frame >= 0);
    return tracksFor(rig, expression as ExpressionName, start > 0 || heard.length === 0 ? [[0, 0], ...heard] : heard);
  });
  return completeMotion({ name: "lips", morphs });
}

/** Blinks a few seconds apart, and now and then two together. They have no length, so they make no scene longer. */
export function blinkMotion(rig: Rig, seed: number): Motion {
  const random = seededRandom(seed), keys: WeightKey[] = [[0, 0]];
  for (let frame = Math.round(random(20, 80)); frame < BLINKING_FRAMES;) {
    keys.push(...BLINK.map((weight, step): WeightKey => [frame + step, weight]));
    frame += BLINK.length + Math.round(random() < 0.12 ? random(1, 4) : random(45, 100) + random(0, 60));
  }
  return completeMotion({ name: "blinks", morphs: tracksFor(rig, "blink", keys), duration: 0 });
}

type WeightKey = [frame: number, weight: number];

function tracksFor(rig: Rig, expression: ExpressionName, keys: WeightKey[]): MorphTrack[] {
  const times = Float64Array.from(keys, ([frame]) => frame / FRAME_RATE);
  const weight = { times, values: Float32Array.from(keys, ([, value]) => value), interpolation: "linear" as const };
  return (humanoidOf(rig).expressions[expression] ?? []).map((morph) => ({ name: rig.morphs[morph].name, weight }));
}
