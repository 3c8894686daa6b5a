// Beat tracking after Ellis (2007): onsets, their period by autocorrelation, and the best chain of beats through them.
import { blur } from "../smoothing.ts";
import { SAMPLE_RATE } from "./sound.ts";
import type { Samples } from "./sound.ts";

/** Samples in one step of the analysis: about 10 ms. */
const HOP = 110;
const STEPS_A_SECOND = SAMPLE_RATE / HOP;

/** The tops of the bands whose loudness is followed, in hertz. A last band has all above. */
const BANDS = [120, 400, 1500];

/** Listeners favour tempos near this one, in beats a minute. */
const USUAL_TEMPO = 120;

/** How dearly a beat pays for coming early or late. */
const TIGHTNESS = 200;

/** Below this share of the onsets' energy, what repeats is chance. */
const LEAST_PULSE = 0.08;

/** The times of a song's beats in seconds. A sound with no pulse has none. */
export function findBeats(samples: Samples): number[] {
  const onsets = onsetStrengths(samples), period = periodOf(onsets);
  if (period === undefined) return [];
  const scores: number[] = [], previous: number[] = [];
  onsets.forEach((onset, step) => {
    let best = 0, from = -1;
    for (let before = Math.max(step - Math.round(2 * period), 0); before <= step - period / 2; before++) {
      const score = scores[before] - TIGHTNESS * Math.log((step - before) / period) ** 2;
      if (score > best) [best, from] = [score, before];
    }
    scores.push(best + onset);
    previous.push(from);
  });
  const ending = scores.slice(-Math.ceil(period)), beats: number[] = [];
  for (let step = scores.lastIndexOf(Math.max(...ending)); step >= 0; step = previous[step]) {
    beats.push(step / STEPS_A_SECOND);
  }
  return beats.reverse();
}

/** How much louder the bands grow in each step, with a mean of 0 and a spread of 1. */
function onsetStrengths(samples: Samples): number[] {
  const shares = [...BANDS.map((top) => 1 - Math.exp(-2 * Math.PI * top / SAMPLE_RATE)), 1];
  const lows = shares.map(() => 0), levels = shares.map(() => 0), rises: number[] = [];
  for (let start = 0; start + HOP <= samples.length; start += HOP) {
    const energies = shares.map(() => 0);
    for (let at = start; at < start + HOP; at++) {
      for (let band = 0; band < shares.length; band++) {
        lows[band] += shares[band] * (samples[at] - lows[band]);
        energies[band] += (lows[band] - (band > 0 ? lows[band - 1] : 0)) ** 2;
      }
    }
    // A level falls slowly, so that the cycles of a low note are not taken for onsets.
    rises.push(energies.reduce((sum, energy, band) => {
      const level = Math.log1p(10 * energy), rise = Math.max(level - levels[band], 0);
      levels[band] = Math.max(level, levels[band] - 0.15);
      return sum + rise;
    }, 0));
  }
  const trend = blur(rises, 50), onsets = blur(rises, 1).map((rise, step) => rise - trend[step]);
  const spread = Math.sqrt(onsets.reduce((sum, onset) => sum + onset * onset, 0) / onsets.length);
  return spread > 1e-3 ? onsets.map((onset) => onset / spread) : [];
}

/** The steps from one beat to the next. */
function periodOf(onsets: number[]): number | undefined {
  const stepsAt = (tempo: number): number => Math.round(60 / tempo * STEPS_A_SECOND);
  let best = LEAST_PULSE, period: number | undefined;
  for (let lag = stepsAt(220); lag <= stepsAt(55); lag++) {
    let likeness = 0;
    for (let step = lag; step < onsets.length; step++) likeness += onsets[step] * onsets[step - lag] / onsets.length;
    const score = likeness * Math.exp(-0.5 * Math.log2(lag / stepsAt(USUAL_TEMPO)) ** 2);
    if (score > best) [best, period] = [score, lag];
  }
  return period;
}
