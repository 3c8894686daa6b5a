import { clamp } from "../math.ts";
import { FRAME_RATE } from "../motion.ts";
import { blur, percentile } from "../smoothing.ts";
import { analyseVoice } from "./formants.ts";
import type { Voice } from "./formants.ts";
import { SAMPLE_RATE, samplesAround } from "./sound.ts";
import type { Samples } from "./sound.ts";

/** The first two formants of each Japanese vowel in a man's voice, in hertz. The `u` is often further back. */
const FORMANTS = {
  aa: [[750, 1250]],
  ih: [[280, 2250]],
  ou: [[330, 1350], [310, 900]],
  ee: [[490, 1900]],
  oh: [[490, 850]],
};

export type Vowel = keyof typeof FORMANTS;
export const VOWELS = Object.keys(FORMANTS) as Vowel[];

const WINDOW = 400;

/** Decibels below the sound's loud passages at which the mouth is shut, and at which it is wide open. */
const SHUT = -30, WIDE = -6;

/** Whatever is quieter than this, in decibels below full scale, is silence however quiet the rest is. */
const SILENCE = -55;

/** How far apart two formants' logarithms are when they count as clearly different. */
const SPREAD = 0.13;

/** How far each vowel's shape is open in each of MMD's frames. Together they are at most 1, and in silence 0. */
export function findVowels(samples: Samples): Record<Vowel, number[]> {
  // The frame past the end is silent, and so leaves the mouth shut.
  const length = Math.ceil((samples.length + WINDOW) / SAMPLE_RATE * FRAME_RATE) + 1;
  const windows = Array.from({ length }, (_, frame) => samplesAround(samples, frame / FRAME_RATE, WINDOW));
  const levels = windows.map(levelOf), loud = percentile(levels.filter((level) => level > SILENCE), 0.9);
  const openings = levels.map((level) => level > SILENCE ? clamp((level - loud - SHUT) / (WIDE - SHUT), 0, 1) : 0);
  const voices = windows.map((window, frame) => openings[frame] > 0 ? analyseVoice(window) : undefined);

  const pitch = percentile(voices.flatMap((voice) => voice && voice.voicing > 0.5 ? voice.pitch : []), 0.5) ?? 120;
  // A higher voice has a shorter throat: a woman's formants lie about a sixth above a man's.
  const throat = clamp((pitch / 120) ** 0.22, 0.95, 1.25);
  const shares = voices.map((voice) => voice && sharesOf(voice, throat));
  return Object.fromEntries(VOWELS.map((vowel, index) => {
    const eased = blur(shares.map((share, frame) => (share?.[index] ?? 0) * openings[frame]), 1);
    return [vowel, eased.map((weight, frame) => openings[frame] > 0 ? weight : 0)];
  })) as Record<Vowel, number[]>;
}

/** In decibels. A constant offset is no sound. */
function levelOf(window: Float32Array): number {
  const mean = window.reduce((sum, sample) => sum + sample, 0) / window.length;
  return 10 * Math.log10(window.reduce((sum, sample) => sum + (sample - mean) ** 2, 0) / window.length);
}

/** Each vowel's share of the opening. A consonant opens the mouth less than a vowel does. */
function sharesOf({ formants: [first = 500, second = first], voicing }: Voice, throat: number): number[] {
  // In `o` and `a` the two may merge into one peak, and the next is then the third formant.
  const merged = first > 430 * throat && second > 2250 * throat ? first * 1.5 : second;
  const distances = VOWELS.map((vowel) =>
    Math.min(...FORMANTS[vowel].map(([one, two]) => {
      return Math.log(first / throat / one) ** 2 + Math.log(merged / throat / two) ** 2;
    }))
  );
  const likenesses = distances.map((distance) => Math.exp((Math.min(...distances) - distance) / (2 * SPREAD ** 2)));
  const total = likenesses.reduce((sum, likeness) => sum + likeness);
  return likenesses.map((likeness) => likeness / total * clamp(0.3 + 1.4 * voicing, 0, 1));
}
