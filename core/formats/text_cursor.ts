import { OdoriError } from "../errors.ts";
import type { ReadContext } from "../load_context.ts";

/** A cursor over the tokens of a text file. Its errors give the section and the line. */
export class TextCursor {
  section = "header";
  readonly #pattern: RegExp;
  #start = 0;

  /** `pattern` matches one token. What lies between matches is passed over. */
  constructor(readonly text: string, pattern: RegExp, readonly context: ReadContext) {
    this.#pattern = new RegExp(pattern, "g");
  }

  /** The characters after the last token. */
  get remaining(): number {
    return this.text.length - this.#pattern.lastIndex;
  }

  /** The next token, or an empty string at the end. */
  next(): string {
    const match = this.#pattern.exec(this.text);
    this.#start = match?.index ?? this.text.length;
    if (!match) this.#pattern.lastIndex = this.text.length;
    return match?.[0] ?? "";
  }

  /** Makes `next` give the last token again. */
  back(): void {
    this.#pattern.lastIndex = this.#start;
  }

  fail(problem: string): never {
    const line = this.text.slice(0, this.#start).split(/\r\n|\r|\n/).length;
    throw new OdoriError("format", problem, { file: this.context.file, section: this.section, line });
  }

  /** Refuses `found`, which stands where `wanted` should. */
  unexpected(found: string, wanted: string): never {
    if (found === "") this.fail(`the file ends early: ${wanted} is needed`);
    this.fail(`expected ${wanted}, not ${JSON.stringify(found.slice(0, 40))}`);
  }
}
