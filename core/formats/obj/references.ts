import { OdoriError } from "../../errors.ts";
import type { ReadContext } from "../../load_context.ts";
import { NumberList } from "./number_list.ts";
import type { Scanner } from "./scanner.ts";

/** One of an OBJ's lists (positions, UVs or normals), and what every corner takes from it. */
export class References {
  /** The entries, back to back. */
  readonly entries: NumberList<Float32Array> = new NumberList(Float32Array);
  /** Each corner's entry, counted from 0, or -1 for none. It stops at the last corner that has one. */
  readonly corners: NumberList<Int32Array> = new NumberList(Int32Array);
  /** The entries so far. */
  count = 0;
  readonly #noun: string;
  /** An index may run ahead of its entry, so the greatest is judged at the end. */
  #greatest = { index: 0, line: 0 };
  #firstBad?: { index: number; line: number };

  constructor(noun: string) {
    this.#noun = noun;
  }

  /** Gives a corner its entry, by the file's index: from 1, back from the latest entry, or NaN for none. */
  refer(corner: number, index: number, { line }: Scanner): void {
    if (index > this.count && index > this.#greatest.index) this.#greatest = { index, line };
    else if (index === 0 || index < -this.count) this.#firstBad ??= { index, line };
    while (this.corners.length < corner) this.corners.push(-1);
    this.corners.push(index > 0 ? index - 1 : index < 0 ? this.count + index : -1);
  }

  /** The entry of each of `corners`, or -1. */
  entriesOf(corners: Int32Array): Int32Array {
    const known = this.corners.values;
    const entries = new Int32Array(corners.length);
    for (let at = 0; at < corners.length; at++) entries[at] = corners[at] < known.length ? known[corners[at]] : -1;
    return entries;
  }

  /** Refuses an index out of range. If an `optional` list is absent altogether, its indices are dropped instead. */
  finish({ file, warn }: ReadContext, { optional }: { optional: boolean }): void {
    const bad = this.#firstBad ?? (this.#greatest.index > this.count ? this.#greatest : undefined);
    if (!bad) return;
    const { index, line } = bad;
    if (optional && this.count === 0) {
      this.corners.length = 0;
      return warn(
        `Faces refer to a ${this.#noun} list that the file lacks, first on line ${line}; that is ignored, ` +
          "so shading or textures may be off. Export it with that list",
      );
    }
    const cause = index === 0
      ? "indices start at 1"
      : index < 0
      ? "it counts back past the first one"
      : `the file has ${this.count}`;
    throw new OdoriError("format", `${this.#noun} index ${index} is out of range: ${cause}`, { file, line });
  }
}
