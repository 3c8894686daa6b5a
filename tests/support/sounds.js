// Sounds made from formulas, as samples at `RATE`.
import { bytesOf, le16, le32 } from "./image_files.js";

export const RATE = 16_000;

/** A drum on every beat, over a hum, with a fainter one between beats. */
export function clickTrack({ tempo, first, seconds }) {
  return Float32Array.from({ length: seconds * RATE }, (_, at) => {
    const time = at / RATE, drum = (since) => Math.exp(-30 * since) * Math.sin(2 * Math.PI * 180 * since);
    const beat = 60 / tempo, since = (time - first + 100 * beat) % beat;
    return 0.1 * Math.sin(2 * Math.PI * 330 * time) + 0.7 * drum(since) + 0.1 * drum((since + beat / 2) % beat);
  });
}

/** Pulses at `pitch` through a resonator for each of `formants`, as a throat makes a vowel. */
export function vowel(formants, { pitch = 120, seconds = 0.5 } = {}) {
  let samples = Float32Array.from({ length: seconds * RATE }, (_, at) => at % Math.round(RATE / pitch) === 0);
  for (const [hertz, width] of [[0, 200], ...formants.map((hertz) => [hertz, 90])]) {
    const decay = Math.exp(-Math.PI * width / RATE), gain = 2 * decay * Math.cos(2 * Math.PI * hertz / RATE);
    samples.forEach((value, at) =>
      samples[at] = value + gain * (samples[at - 1] ?? 0) - decay ** 2 * (samples[at - 2] ?? 0)
    );
  }
  samples = samples.map((value, at, all) => value - (all[at - 1] ?? 0));
  const peak = samples.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return samples.map((value) => 0.6 * value / peak);
}

export const silence = (seconds) => new Float32Array(seconds * RATE);

/** A 16-bit WAV of some sounds, one after another. */
export function wavOf(...sounds) {
  const data = bytesOf(sounds.map((sound) => new Uint8Array(Int16Array.from(sound, (value) => value * 32767).buffer)));
  const format = [le16(1), le16(1), le32(RATE), le32(RATE * 2), le16(2), le16(16)];
  return bytesOf("RIFF", le32(36 + data.length), "WAVEfmt ", le32(16), format, "data", le32(data.length), data);
}
