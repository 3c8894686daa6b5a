// The resonances of a voice, by linear prediction.
import { SAMPLE_RATE } from "./sound.ts";

const ORDER = 13;

/** The frequencies at which the predictor's response is looked at, in hertz. */
const GRID = Array.from({ length: 150 }, (_, step) => 150 + step * 25);
const TURNS = GRID.map((hertz) =>
  Array.from({ length: ORDER + 1 }, (_, lag) => {
    const angle = 2 * Math.PI * hertz / SAMPLE_RATE * lag;
    return [Math.cos(angle), Math.sin(angle)];
  })
);

/** A voice's pitch lies between these, in hertz. */
const PITCHES = [70, 700];

/** What a few hundredths of a second of voice are like. */
export interface Voice {
  /** The peaks of its spectrum's outline in hertz, from the lowest. */
  readonly formants: number[];
  readonly pitch: number;
  /** How much it repeats at that pitch: near 1 for a vowel, and near 0 for a hiss. */
  readonly voicing: number;
}

export function analyseVoice(samples: Float32Array): Voice {
  // The difference lifts the upper formants to the level of the first.
  const shaped = samples.map((sample, at) => {
    return (sample - 0.95 * (samples[at - 1] ?? 0)) * Math.sin(Math.PI * (at + 0.5) / samples.length) ** 2;
  });
  const predictor = predictorOf(Array.from({ length: ORDER + 1 }, (_, lag) => correlation(shaped, lag)));
  const damping = TURNS.map((turns) => {
    let real = 0, imaginary = 0;
    for (let lag = 0; lag <= ORDER; lag++) {
      real += predictor[lag] * turns[lag][0];
      imaginary += predictor[lag] * turns[lag][1];
    }
    return Math.log(real * real + imaginary * imaginary);
  });
  return {
    formants: GRID.filter((_, at) => damping[at] < damping[at - 1] && damping[at] <= damping[at + 1]),
    ...pitchOf(samples),
  };
}

function correlation(samples: Float32Array, lag: number): number {
  let sum = 0;
  for (let at = lag; at < samples.length; at++) sum += samples[at] * samples[at - lag];
  return sum;
}

/** The Levinson-Durbin recursion. */
function predictorOf(correlations: number[]): number[] {
  let predictor = [1], error = correlations[0] * (1 + 1e-6) + 1e-12;
  for (let order = 1; order <= ORDER; order++) {
    const reflection = -predictor.reduce((sum, weight, lag) => sum + weight * correlations[order - lag], 0) / error;
    predictor = [...predictor, 0].map((weight, lag, all) => weight + reflection * all[order - lag]);
    error *= 1 - reflection * reflection;
  }
  return predictor;
}

function pitchOf(samples: Float32Array): Pick<Voice, "pitch" | "voicing"> {
  const [longest, shortest] = PITCHES.map((pitch) => Math.round(SAMPLE_RATE / pitch));
  let best = 0, period = longest;
  for (let lag = shortest; lag <= longest; lag++) {
    const likeness = correlation(samples, lag);
    if (likeness > best) [best, period] = [likeness, lag];
  }
  return {
    pitch: SAMPLE_RATE / period,
    voicing: best / (correlation(samples, 0) * (1 - period / samples.length) || 1),
  };
}
