import { KEY_TOLERANCE } from "../../core/motion.ts";
import type { Timing } from "./timing.ts";

/** The most changes that show at once. Under that many unfinished fades, an older one has next to no weight. */
const MOST_OVERLAPS = 16;

/** A moment from which a layer fades to a playback, or to nothing. */
export interface Change<Played extends Timing> {
  readonly at: number;
  readonly fade: number;
  readonly playback: Played | undefined;
}

/** What one layer plays over time. */
export class Layer<Played extends Timing> {
  /** In order of time. */
  readonly changes: Change<Played>[] = [];

  constructor(readonly name: string) {}

  /** Adds a change, in place of any that were due after it. */
  schedule(change: Change<Played>): void {
    const { changes } = this;
    const isReplaced = ({ at }: Change<Played>): boolean => change.fade > 0 ? at > change.at : at >= change.at;
    while (changes.length > 0 && isReplaced(changes[changes.length - 1])) changes.pop();
    changes.push(change);
  }

  /** The last change that has begun by `time`, or -1. What plays at time 0 also plays before it. */
  newest(time: number): number {
    const due = Math.max(time, 0) + KEY_TOLERANCE;
    let index = this.changes.length - 1;
    while (index >= 0 && this.changes[index].at > due) index--;
    return index;
  }

  /** The change that those up to `newest` are fading from at `time`, or -1 if they fade from nothing. */
  oldest(time: number, newest: number): number {
    let index = newest;
    while (index >= 0 && newest - index < MOST_OVERLAPS - 1 && this.progress(index, time) < 1) index--;
    return index;
  }

  /** How far a change that has begun has faded in, from 0 to 1. */
  progress(index: number, time: number): number {
    const { at, fade } = this.changes[index];
    return fade === 0 ? 1 : Math.min(Math.max(time - at, 0) / fade, 1);
  }

  /** When the last playback ends, or ends its first loop, or is stopped. */
  get end(): number {
    const index = this.changes.findLastIndex((change) => change.playback);
    if (index < 0) return 0;
    const { at, playback } = this.changes[index], stop = this.changes.at(index + 1);
    return Math.min(at + playback!.length, stop ? stop.at + stop.fade : Infinity);
  }
}
