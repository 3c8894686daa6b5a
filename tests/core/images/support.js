import assert from "node:assert/strict";
import { decodeImage } from "../../../core/images/decode.ts";
import { DEFAULT_LIMITS } from "../../../core/limits.ts";
import { assertClose } from "../../support/assert.js";

export const decode = (bytes, limits, warn = assert.fail) =>
  decodeImage(bytes, { file: "picture", limits: { ...DEFAULT_LIMITS, ...limits }, warn });

/** Asserts that `bytes` decode to `rows` of RGBA pixels. */
export async function assertPixels(bytes, rows, { tolerance = 0, label = "" } = {}) {
  const { width, height, data } = await decode(bytes);
  assert.deepEqual([width, height], [rows[0].length, rows.length], label);
  assertClose(data, rows.flat(2), tolerance, label);
}

/** A well-mixed whole number below `range`, the same in every run. */
export const noise = (x, y, channel, range = 256) =>
  (Math.imul(x * 73 + y * 1009 + channel * 7919 + 1, x * 31 + y * 17 + 0x9e3779b1) >>> 8) % range;

export const color = (x, y) => [0, 1, 2, 3].map((channel) => noise(x, y, channel));
export const opaque = ([red, green, blue]) => [red, green, blue, 255];
export const bgra = ([red, green, blue, alpha]) => [blue, green, red, alpha];
export const bgr = ([red, green, blue]) => [blue, green, red];
export const mapPixels = (rows, map) => rows.map((row) => row.map(map));

/** A sample of `bits` bits, stretched to 8. */
export const stretch = (sample, bits) => Math.round(sample * 255 / (2 ** bits - 1));
