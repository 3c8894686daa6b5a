import { FRAME_RATE } from "../../mod.ts";
import { playedBy } from "./contents.ts";
import type { Sound } from "./sound.ts";
import type { Contents } from "./contents.ts";

/** Sizes in CSS pixels. */
const RULER_HEIGHT = 15;
const LEAST_LABEL_GAP = 56;
const CUT_HEIGHT = 5;
const BAR_PITCH = 3;
const LABEL_STEPS = [1, 5, 10, 30, 60, 150, 300, 600, 900, 1800, 3600, 9000, 18_000, 54_000, 108_000];

/** Draws a ruler of frames over the sound's loudness, or else over how thickly keys lie, and marks the camera's cuts. */
export function drawTimeline(canvas: HTMLCanvasElement, contents: Contents, duration: number): void {
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  if (duration === 0 || width === 0) return;
  const context = canvas.getContext("2d")!, style = getComputedStyle(canvas);
  context.scale(devicePixelRatio, devicePixelRatio);
  const xOf = (time: number): number => Math.round(time / duration * width);

  context.fillStyle = style.getPropertyValue("--faint");
  context.font = `10px ${style.fontFamily}`;
  const frames = duration * FRAME_RATE;
  const step = LABEL_STEPS.find((step) => step / frames * width >= LEAST_LABEL_GAP) ?? frames;
  for (let frame = 0; frame < frames; frame += step) {
    const x = xOf(frame / FRAME_RATE);
    context.fillRect(x, 3, 1, 9);
    if (x + 4 + context.measureText(`${frame}`).width < width) context.fillText(`${frame}`, x + 4, 11);
  }

  const count = Math.floor(width / BAR_PITCH);
  const levels = contents.sound ? loudness(contents.sound, duration, count) : keyDensity(contents, duration, count);
  const highest = Math.max(...levels) || 1, room = height - RULER_HEIGHT - CUT_HEIGHT;
  context.fillStyle = style.getPropertyValue("--bars");
  levels.forEach((level, bar) => {
    const size = Math.max(1, level / highest * room);
    context.fillRect(bar * BAR_PITCH, RULER_HEIGHT + (room - size) / 2, BAR_PITCH - 1, size);
  });

  context.fillStyle = style.getPropertyValue("--cut");
  for (const time of cutsOf(contents)) context.fillRect(xOf(time), height - CUT_HEIGHT, 1, CUT_HEIGHT);
}

function loudness(sound: Sound, duration: number, count: number): number[] {
  return Array.from({ length: count }, (_, bar) => {
    const samples = sound.samples.subarray(
      sound.sampleAt(bar / count * duration),
      sound.sampleAt((bar + 1) / count * duration),
    );
    return Math.sqrt(samples.reduce((sum, sample) => sum + sample * sample, 0) / (samples.length || 1));
  });
}

/** Keys at time 0 are left out, since every track has one. */
function keyDensity({ actors }: Contents, duration: number, count: number): number[] {
  const keys = new Array<number>(count).fill(0);
  for (const { bones, morphs } of playedBy(actors)) {
    const tracks = [...bones.map((bone) => bone.rotation ?? bone.translation), ...morphs.map(({ weight }) => weight)];
    for (const time of tracks.values().flatMap((track) => track?.times ?? [])) {
      if (time > 0) keys[Math.min(count - 1, Math.floor(time / duration * count))]++;
    }
  }
  return keys.map(Math.sqrt);
}

/** Camera keys one frame apart are a cut, unless they are part of a run that was baked frame by frame. */
function cutsOf({ camera }: Contents): number[] {
  const times = [...camera?.camera?.target.times ?? []];
  const follows = (key: number): boolean => (times[key] - times[key - 1]) * FRAME_RATE < 1.5;
  return times.filter((_, key) => follows(key) && !follows(key + 1));
}
