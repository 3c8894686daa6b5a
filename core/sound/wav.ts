import { hasSignature } from "../assets/signature.ts";
import { BinaryReader } from "../formats/binary_reader.ts";
import type { ReadContext } from "../load_context.ts";
import { SAMPLE_RATE } from "./sound.ts";
import type { Samples } from "./sound.ts";

const EXTENSIBLE = 0xfffe;

/** How to read a sample, by its format's code and its bits. */
const READERS: Record<string, (view: DataView, at: number) => number> = {
  "1 8": (view, at) => view.getUint8(at) / 128 - 1,
  "1 16": (view, at) => view.getInt16(at, true) / 2 ** 15,
  "1 24": (view, at) => view.getInt16(at + 1, true) / 2 ** 15,
  "1 32": (view, at) => view.getInt32(at, true) / 2 ** 31,
  "3 32": (view, at) => view.getFloat32(at, true),
};

/** The sound of an uncompressed WAV, the only kind that MMD plays; or undefined for any other file. */
export function readWav(bytes: Uint8Array, context: ReadContext): Samples | undefined {
  if (!hasSignature(bytes, "RIFF") || !hasSignature(bytes, "WAVE", 8)) return;
  const reader = new BinaryReader(bytes, context), { view } = reader;
  reader.take(12);
  for (let format = -1;;) {
    const { offset } = reader, size = (reader.take(4), reader.u32());
    if (hasSignature(bytes, "fmt ", offset) && size >= 16) format = reader.offset;
    if (!hasSignature(bytes, "data", offset)) {
      reader.take(size + size % 2);
      continue;
    }
    if (format < 0) reader.fail("its sound comes before its format", offset);
    const field = (at: number): number => view.getUint16(format + at, true);
    const channels = field(2), rate = view.getUint32(format + 4, true), bits = field(14);
    const read = READERS[`${field(0) === EXTENSIBLE && format + 26 <= offset ? field(24) : field(0)} ${bits}`];
    if (!read) return;
    if (channels === 0 || rate < 1000 || rate > 1e6) {
      reader.fail(`${channels} channels at ${rate} Hz is no sound`, format);
    }
    // A file that was written to a pipe does not know its own size.
    const width = bits / 8, mixed = new Float32Array(Math.min(size || Infinity, reader.remaining) / (channels * width));
    for (let sample = 0, at = reader.offset; sample < mixed.length; sample++) {
      for (let channel = 0; channel < channels; channel++, at += width) mixed[sample] += read(view, at) / channels || 0;
    }
    return resampled(mixed, rate / SAMPLE_RATE);
  }
}

/** Each new sample is the mean of the old ones around it, under a triangle `step` wide each way. */
function resampled(samples: Float32Array, step: number): Samples {
  const reach = Math.max(step, 1);
  return new Float32Array(Math.round(samples.length / step)).map((_, index) => {
    const centre = index * step, last = Math.min(centre + reach, samples.length - 1);
    let sum = 0;
    for (let at = Math.max(Math.ceil(centre - reach), 0); at <= last; at++) {
      sum += samples[at] * (1 - Math.abs(at - centre) / reach);
    }
    return sum / reach;
  });
}
