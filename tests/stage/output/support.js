import { readdirSync } from "node:fs";

/** A stage whose pictures come from `paint(x, y, time)`, so that encoders are tested on known pixels and with no GPU. */
export function paintedStage(paint, { width = 32, height = 24, duration = 0.2, background = [1, 1, 1, 1] } = {}) {
  const picture = (time) => {
    const data = new Uint8Array(width * height * 4).fill(255);
    for (let at = 0; at < width * height; at++) data.set(paint(at % width, Math.floor(at / width), time), at * 4);
    return { width, height, data };
  };
  const shown = [];
  async function* frames(times, { update, signal } = {}) {
    for (const time of times) {
      signal?.throwIfAborted();
      await update?.(time);
      shown.push(time);
      yield picture(time);
    }
  }
  return { width, height, duration, background, frames, picture, shown };
}

/** A picture whose grey level is four times its frame number. */
export const COUNTER = (_x, _y, time) => Array(3).fill(Math.round(time * 120));

/** The names in a folder, hidden ones included. */
export const listing = (folder) => readdirSync(folder).sort();
