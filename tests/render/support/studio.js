import { mat4 } from "../../../core/math.ts";
import { defaultSun } from "../../../core/view.ts";
import { createRenderer } from "../../../render/mod.ts";
import { assertClose } from "../../support/assert.js";

export const SIDE = 64;

/** Sees x and y from -1 to 1, so that a metre is 32 pixels. */
export const FRONT = { position: [0, 0, 5], target: [0, 0, 0], orthographicHeight: 2 };
/** The same from above, with -Z up the image. */
export const ABOVE = { position: [0, 5, 0], target: [0, 0, 0], up: [0, 0, -1], orthographicHeight: 2 };

export const sunFrom = (toSun, color = defaultSun().color) => ({ color, direction: toSun.map((value) => -value) });

export function sceneWith(changes = {}) {
  return {
    time: 0,
    camera: FRONT,
    focus: [0, 0, 0],
    sun: defaultSun(),
    lights: [],
    background: [1, 1, 1, 1],
    floor: null,
    shadows: false,
    groundShadow: false,
    effects: [],
    view: null,
    ...changes,
  };
}

/** Prepares, draws and reads one frame. */
export async function shoot(renderer, changes) {
  const scene = sceneWith(changes);
  await renderer.prepare(scene);
  if (scene.trace) await renderer.trace(scene);
  else renderer.draw(scene);
  return await renderer.read();
}

/**
 * Opens a renderer for a whole test file, and returns a function that draws a cast with it. Each of the cast is a model,
 * or `{ model, at, screen, change }`, where `change` is given the instance. Any validation error rejects the picture.
 */
export async function openStudio(options = {}) {
  const renderer = await createRenderer({ width: SIDE, height: SIDE, ...options });
  addEventListener("unload", () => renderer[Symbol.dispose]());
  return async (cast, changes) => {
    const instances = [cast].flat().map((entry) => {
      const { model = entry, at, screen, change } = entry;
      const instance = renderer.add(model, { screen });
      if (at) mat4.setTranslation(instance.matrix, at, instance.matrix);
      change?.(instance);
      return instance;
    });
    try {
      return { ...await shoot(renderer, changes), stats: renderer.stats };
    } finally {
      for (const instance of instances) renderer.remove(instance);
    }
  };
}

/** The bytes of the pixel at (x, y), where the image runs from -1 to 1 and y is up. */
export function pixelAt({ width, height, data }, x = 0, y = 0) {
  const at = (Math.floor((1 - y) / 2 * height) * width + Math.floor((x + 1) / 2 * width)) * 4;
  return [...data.subarray(at, at + 4)];
}

/** Asserts that the pixel at (x, y) is `color`, from 0 to 1, give or take rounding to bytes. */
export function assertColor(picture, color, [x, y] = [0, 0]) {
  const expected = color.map((value) => 255 * Math.min(Math.max(value, 0), 1));
  assertClose(pixelAt(picture, x, y).slice(0, color.length), expected, 1.5, `pixel at ${x}, ${y}`);
}

/** The area in square metres, and the centre, of what `weigh(red, green, blue, alpha)` finds in a picture 2 m high. */
export function measure({ width, height, data }, weigh) {
  let total = 0, x = 0, y = 0;
  for (let at = 0; at < width * height; at++) {
    const weight = Number(weigh(...data.subarray(at * 4, at * 4 + 4)));
    total += weight;
    x += weight * (at % width + 0.5 - width / 2);
    y += weight * (height / 2 - Math.floor(at / width) - 0.5);
  }
  const metres = 2 / height;
  return { area: total * metres ** 2, centre: [x / total * metres, y / total * metres] };
}

/** For `measure`: how much of a pixel is black on white. */
export const darkness = (red) => 1 - red / 255;

export const encode = (linear) => linear <= 0.0031308 ? linear * 12.92 : 1.055 * linear ** (1 / 2.4) - 0.055;
export const decode = (gamma) => gamma <= 0.04045 ? gamma / 12.92 : ((gamma + 0.055) / 1.055) ** 2.4;

/** No sun, and nothing but this environment. */
export const under = (environment) => ({ environment, sun: sunFrom([0, 0, 1], [0, 0, 0]), background: [0, 0, 0, 1] });

/** The mean linear RGB of the pixels within `half` of (x, y), where the image runs from -1 to 1. */
export function meanLight(picture, [x, y] = [0, 0], half = 0.1) {
  const sum = [0, 0, 0], step = 2 / picture.width;
  let count = 0;
  for (let down = step / 2 - half; down < half; down += step) {
    for (let across = step / 2 - half; across < half; across += step, count++) {
      pixelAt(picture, x + across, y + down).slice(0, 3).forEach((byte, channel) => sum[channel] += decode(byte / 255));
    }
  }
  return sum.map((value) => value / count);
}
