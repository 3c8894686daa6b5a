import { OdoriError } from "../../errors.ts";

const [TAB, LF, CR, SPACE, HASH, PLUS, MINUS, DOT, SLASH, ZERO, BACKSLASH] = new TextEncoder().encode(
  "\t\n\r #+-./0\\",
);

/** Every power of ten that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** How C libraries print a number that is not one. */
const NOT_FINITE = /^[-+]?(nan|inf|1\.#)/i;

const utf8 = new TextDecoder();

/** Reads an OBJ's statements from UTF-8 bytes. It makes no string for a plain number, which is where the time goes. */
export class Scanner {
  /** The line being read, counted from 1. */
  line = 1;
  /** The first line with a NaN or an infinity, which reads as 0. */
  firstNonFinite?: number;
  readonly #bytes: Uint8Array;
  readonly #file: string;
  readonly #shortWords = new Map<number, string>();
  #at = 0;

  constructor(bytes: Uint8Array, file: string) {
    this.#bytes = bytes;
    this.#file = file;
  }

  get done(): boolean {
    return this.#at >= this.#bytes.length;
  }

  /** Moves to the statement's next word, across continued lines, and says whether there is one. */
  hasWord(): boolean {
    for (;; this.#at++) {
      const byte = this.#peek();
      if (byte > HASH && byte !== BACKSLASH) return true;
      if (byte === LF || byte === CR || byte === HASH) return false;
      if (byte === BACKSLASH && this.#continues()) this.#toLineBreak();
      else if (byte > SPACE) return true;
    }
  }

  /** Leaves the rest of this line unread. */
  nextLine(): void {
    this.#toLineBreak();
    this.#at++;
  }

  /** The next word, or an empty string. Keywords of one or two letters are decoded only once. */
  word(): string {
    if (!this.hasWord()) return "";
    const start = this.#at;
    while (this.#peek() > SPACE) this.#at++;
    if (this.#at - start > 2) return this.#textFrom(start);
    const key = this.#bytes[start] << 8 | this.#bytes[this.#at - 1] | (this.#at - start) << 16;
    if (!this.#shortWords.has(key)) this.#shortWords.set(key, this.#textFrom(start));
    return this.#shortWords.get(key)!;
  }

  /** The rest of the line, as a name that may hold spaces and `#`. */
  name(): string {
    const start = this.#at;
    while (this.#peek() !== LF && this.#peek() !== CR) this.#at++;
    return this.#textFrom(start).trim();
  }

  /** The next word as a number. */
  number(): number {
    if (!this.hasWord()) this.fail("a number is missing");
    const start = this.#at;
    const sign = this.#sign();
    const wholeStart = this.#at;
    let digits = this.#digits(0);
    const wholeLength = this.#at - wholeStart;
    let decimals = 0;
    if (this.#peek() === DOT) {
      const fractionStart = ++this.#at;
      digits = this.#digits(digits);
      decimals = this.#at - fractionStart;
    }
    const length = wholeLength + decimals;
    const plain = this.#peek() <= SPACE && length > 0 && length < POWERS_OF_TEN.length;
    return plain ? sign * digits / POWERS_OF_TEN[decimals] : this.#unusualNumber(start);
  }

  /** A whole number within a corner such as `1/2/3`, or NaN if none is there. */
  integer(): number {
    const sign = this.#sign();
    const start = this.#at;
    const value = this.#digits(0);
    return this.#at > start ? sign * value : NaN;
  }

  /** Steps over a slash, if one is next. */
  slash(): boolean {
    const found = this.#peek() === SLASH;
    if (found) this.#at++;
    return found;
  }

  /** Whether the word being read has ended. */
  atWordEnd(): boolean {
    const byte = this.#peek();
    return byte <= SPACE || byte === HASH || byte === BACKSLASH && this.#continues();
  }

  /** Refuses the word being read, which should have been `expected`. */
  failWord(expected: string): never {
    while (this.#bytes[this.#at - 1] > SPACE) this.#at--;
    const start = this.#at;
    while (this.#peek() > SPACE && this.#at - start < 40) this.#at++;
    const word = this.#textFrom(start);
    if (/^[-+]?\d*,\d+(e[-+]?\d+)?$/i.test(word)) this.fail(`"${word}" has a decimal comma, where OBJ needs a point`);
    this.fail(`${JSON.stringify(word)} is not ${expected}`);
  }

  fail(problem: string): never {
    throw new OdoriError("format", problem, { file: this.#file, line: this.line });
  }

  /** The end of the file reads as the end of a line. */
  #peek(): number {
    return this.#at < this.#bytes.length ? this.#bytes[this.#at] : LF;
  }

  #sign(): number {
    const byte = this.#peek();
    if (byte === MINUS || byte === PLUS) this.#at++;
    return byte === MINUS ? -1 : 1;
  }

  /** Appends the digits that come next to `value`. */
  #digits(value: number): number {
    const bytes = this.#bytes;
    let at = this.#at;
    for (; at < bytes.length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) break;
      value = value * 10 + digit;
    }
    this.#at = at;
    return value;
  }

  /** One with an exponent or very many digits, a NaN, or a mistake. */
  #unusualNumber(start: number): number {
    while (this.#peek() > SPACE && !(this.#peek() === BACKSLASH && this.#continues())) this.#at++;
    const word = this.#textFrom(start);
    const [text] = word.split("#", 1);
    if (!NOT_FINITE.test(word) && !DECIMAL.test(text)) this.failWord("a number");
    if (NOT_FINITE.test(word) || !Number.isFinite(Math.fround(Number(text)))) {
      this.firstNonFinite ??= this.line;
      return 0;
    }
    this.#at = start + text.length;
    return Number(text);
  }

  /** Whether the backslash that is next is the last thing on its line. */
  #continues(): boolean {
    let at = this.#at + 1;
    while (this.#bytes[at] === SPACE || this.#bytes[at] === TAB) at++;
    return at >= this.#bytes.length || this.#bytes[at] === LF || this.#bytes[at] === CR;
  }

  /** Moves to the last byte of the line's break, whether that is LF, CR or CRLF. */
  #toLineBreak(): void {
    while (this.#peek() !== LF && this.#peek() !== CR) this.#at++;
    if (this.#peek() === CR && this.#bytes[this.#at + 1] === LF) this.#at++;
    this.line++;
  }

  #textFrom(start: number): string {
    return utf8.decode(this.#bytes.subarray(start, this.#at));
  }
}
