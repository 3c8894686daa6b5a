// A DirectX .x file, text or binary, is a tree of objects, each a flat run of numbers and strings.
import { OdoriError } from "../../errors.ts";
import type { ErrorPlace } from "../../errors.ts";

/** Real files nest a dozen deep. */
const MAX_DEPTH = 256;

/** Where an object begins. It is worked out only for an error. */
export type Locator = () => Pick<ErrorPlace, "offset" | "line">;

export interface XObject {
  /** Its template's name in lower case. A reference, such as `{ Skin }`, has none. */
  readonly type: string;
  name: string;
  readonly numbers: number[];
  readonly strings: string[];
  readonly children: XObject[];
  readonly locate: Locator;
}

export function refuseObject({ type, locate }: XObject, file: string, problem: string): never {
  throw new OdoriError("format", problem, { file, section: type || "body", ...locate() });
}

/** Builds the tree from tokens. Separators are not among them, since no two exporters agree on those. */
export class ObjectTree {
  readonly #file: string;
  readonly #open: XObject[];
  #words: string[] = [];

  constructor(file: string) {
    this.#file = file;
    this.#open = [{ type: "", name: "", numbers: [], strings: [], children: [], locate: () => ({ offset: 0 }) }];
  }

  /** The innermost object that is open. */
  get current(): XObject {
    return this.#open[this.#open.length - 1];
  }

  word(word: string): void {
    this.#words.push(word);
  }

  /** A name may be all digits, as in `Frame 01 {`. */
  number(value: number, text?: string): void {
    if (text !== undefined && this.#words.length > 0) this.word(text);
    else this.current.numbers.push(value);
  }

  open(locate: Locator): void {
    const [type = "", ...name] = this.#words.splice(0);
    const object = { type: type.toLowerCase(), name: name.join(" "), numbers: [], strings: [], children: [], locate };
    if (this.#open.length > MAX_DEPTH) refuseObject(object, this.#file, `objects are nested over ${MAX_DEPTH} deep`);
    this.current.children.push(object);
    this.#open.push(object);
  }

  /** Some exporters close the file with a brace too many. */
  close(): void {
    const words = this.#words.splice(0);
    if (this.#open.length === 1) return;
    const object = this.#open.pop()!;
    if (object.type === "") object.name = words.join(" ");
  }

  /** The objects at the top, less the templates. */
  finish(): XObject[] {
    if (this.#open.length > 1) refuseObject(this.current, this.#file, "the file ends early, inside this object");
    return this.current.children.filter(({ type }) => type !== "template");
  }
}

/** Reads an object's numbers in order. */
export class ObjectReader {
  #at = 0;

  constructor(readonly object: XObject, readonly file: string) {}

  get isDone(): boolean {
    return this.#at >= this.object.numbers.length;
  }

  fail(problem: string): never {
    refuseObject(this.object, this.file, problem);
  }

  take(count: number): number[] {
    const { numbers } = this.object, left = numbers.length - this.#at;
    if (count > left) {
      this.fail(`the object is cut short or damaged: ${count} numbers are needed, and ${left} are left`);
    }
    return numbers.slice(this.#at, this.#at += count);
  }

  /** A count of records that have at least `width` numbers each. */
  count(width: number): number {
    const [count] = this.take(1), left = this.object.numbers.length - this.#at;
    if (!Number.isInteger(count) || count < 0) this.fail(`${count} is not a count`);
    if (count * width > left) {
      this.fail(`the object is cut short or damaged: a count of ${count} needs more numbers than the ${left} left`);
    }
    return count;
  }

  /** A count, and then that many rows of `width` numbers. */
  rows(width: number): Float32Array {
    return new Float32Array(this.take(this.count(width) * width));
  }

  /** A count, and then that many counted lists, as faces are. */
  lists(): number[][] {
    return Array.from({ length: this.count(1) }, () => this.take(this.count(1)));
  }
}
