import { createDancer, encodePng, writePmx } from "../../../mod.ts";

/** The dancer as a PMX called `name` and its textures, by file name, with `changes` made to the model. */
export async function dancerFiles(name, changes = {}) {
  const model = { ...createDancer(), ...changes };
  const textures = await Promise.all(model.textures.map(async ({ path, image }) => [path, await encodePng(image)]));
  return { [name]: writePmx(model), ...Object.fromEntries(textures) };
}

/** A WAV file of a tone that swells, in 8-bit mono. */
export function soundFile(seconds) {
  const rate = 8000, count = rate * seconds, bytes = new Uint8Array(44 + count), view = new DataView(bytes.buffer);
  for (const [at, tag] of [[0, "RIFF"], [8, "WAVEfmt "], [36, "data"]]) bytes.set(new TextEncoder().encode(tag), at);
  const words = { 4: 36 + count, 16: 16, 20: 0x1_0001, 24: rate, 28: rate, 32: 0x8_0001, 40: count };
  for (const [at, word] of Object.entries(words)) view.setUint32(Number(at), word, true);
  for (let index = 0; index < count; index++) bytes[44 + index] = 128 + 100 * Math.sin(index / 3) * index / count;
  return bytes;
}
