/** How many parts a warning names before it only counts. */
const NAMED = 3;

/** A part by its name, or by its index if it has none. */
export type PartLabel = string | number;

/** Gathers what was mended into one warning for each kind of fault, naming the first few parts. */
export class Faults {
  readonly #kinds = new Map<string, { named: PartLabel[]; count: number; last?: PartLabel; advice: string }>();
  #advice = "";

  /** Says, for the faults that are added from here on, what they mean for the picture and what to do. */
  meaning(advice: string): this {
    this.#advice = advice;
    return this;
  }

  /** `mend` says what was done and to what kind of part, such as "Detached bones whose parent does not exist". */
  add(mend: string, part: PartLabel): void {
    const kind = this.#kinds.get(mend) ?? { named: [], count: 0, advice: this.#advice };
    this.#kinds.set(mend, kind);
    if (kind.last === part || kind.named.includes(part)) return;
    kind.last = part;
    if (kind.count++ < NAMED) kind.named.push(part);
  }

  report(warn: (message: string) => void): void {
    for (const [mend, { named, count, advice }] of this.#kinds) {
      const parts = named.map((part) => typeof part === "string" ? `"${part}"` : `#${part}`).join(", ");
      const others = count > NAMED ? ` and ${(count - NAMED).toLocaleString("en")} more` : "";
      warn(`${advice && `${advice}. `}${mend}: ${parts}${others}`);
    }
  }
}

/** What a warning calls the part at `index`. */
export function partOf({ name }: { readonly name: string }, index: number): PartLabel {
  return name || index;
}
