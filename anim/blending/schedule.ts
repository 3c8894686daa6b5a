import { OdoriError } from "../../core/errors.ts";
import type { LayerOptions } from "../controls.ts";
import { Layer } from "./layer.ts";
import type { Change } from "./layer.ts";
import type { Timing } from "./timing.ts";

/** How many changes that are over, and how many layers that have stopped, are kept for going back in time. */
const HISTORY = 64;

/**
 * What plays when, on one character's layers. A worker poses by one, and the main thread follows camera keys by
 * another that is told the same, so the two cannot disagree.
 */
export class Schedule<Played extends Timing = Timing> {
  /** The time that was last shown. Changes begin there by default. */
  now = 0;
  /** From the lowest up. */
  layers: readonly Layer<Played>[] = [];

  /** When the last layer ends, or ends its first loop. */
  get duration(): number {
    return this.layers.reduce((end, layer) => Math.max(end, layer.end), 0);
  }

  play(playback: Played, { layer: name = "base", at = this.now, fade = 0 }: LayerOptions): void {
    if (!this.#find(name)) this.layers = [...this.layers, new Layer(name)];
    this.#change(name, { at, fade, playback });
  }

  stop({ layer = "base", at = this.now, fade = 0 }: LayerOptions): void {
    this.#change(layer, { at, fade, playback: undefined });
  }

  /** Throws a `usage` error if there is no such layer. */
  layer(name: string): Layer<Played> {
    const layer = this.#find(name);
    if (layer) return layer;
    const problem = `nothing has been played on a layer named "${name}", or over ${HISTORY} others have stopped since`;
    throw new OdoriError("usage", `setWeight: ${problem}`);
  }

  /** All that shows at `time`, fading or not, with the motions' own time. What lies on top comes last. */
  *playing(time: number): Generator<{ playback: Played; time: number }> {
    for (const layer of this.layers) {
      const newest = layer.newest(time);
      for (let index = Math.max(layer.oldest(time, newest), 0); index <= newest; index++) {
        const { at, playback } = layer.changes[index];
        if (playback) yield { playback, time: playback.motionTime(time - at) };
      }
    }
  }

  #find(name: string): Layer<Played> | undefined {
    return this.layers.find((layer) => layer.name === name);
  }

  #change(name: string, change: Change<Played>): void {
    this.#find(name)?.schedule(change);
    this.#forgetThePast();
  }

  /** Keeps a live program, which plays one thing after another for ever, from growing. */
  #forgetThePast(): void {
    const stopped: Layer<Played>[] = [];
    for (const layer of this.layers) {
      const showing = layer.oldest(this.now, layer.newest(this.now));
      if (showing === layer.changes.length - 1 && !layer.changes[showing].playback) stopped.push(layer);
      if (showing > HISTORY) layer.changes.splice(0, showing - HISTORY);
    }
    const forgotten = new Set(stopped.slice(0, -HISTORY));
    this.layers = this.layers.filter((layer) => !forgotten.has(layer));
  }
}
