import { BinaryReader } from "../binary_reader.ts";
import { MAX_EXTRA_UVS } from "./codes.ts";
import { decodeAs } from "./names.ts";

/** What a PMX file has indices for, in the order that its header gives their widths. */
export const INDEX_KINDS = ["vertex", "texture", "material", "bone", "morph", "body"] as const;
export type IndexKind = typeof INDEX_KINDS[number];

/** Up to this many bytes of UTF-16, a loop is quicker than a call to TextDecoder. */
const SHORT_TEXT = 128;

/** A cursor that knows a PMX file's text encoding and index widths. */
export class PmxReader extends BinaryReader {
  version = 2;
  extraUvCount = 0;
  readonly widths: Record<IndexKind, number> = { vertex: 4, texture: 4, material: 4, bone: 4, morph: 4, body: 4 };
  #utf8 = false;

  readHeader(): void {
    if (String.fromCharCode(...this.bytes(3)).toUpperCase() !== "PMX") this.fail("this is not a PMX file", 0);
    this.take(1);
    this.version = Math.round(this.f32() * 10) / 10;
    if (this.version !== 2 && this.version !== 2.1) {
      this.fail(`PMX version ${this.version} is not supported, only 2.0 and 2.1`, 4);
    }
    const settings = this.u8();
    if (settings < 8) this.fail(`the header holds ${settings} settings, and needs 8`, 8);
    this.#utf8 = this.#setting("text encoding", [0, 1]) === 1;
    this.extraUvCount = this.#setting("extra UV count", [0, 1, 2, 3, MAX_EXTRA_UVS]);
    for (const kind of INDEX_KINDS) this.widths[kind] = this.#setting(`${kind} index width`, [1, 2, 4]);
    this.take(settings - 8);
  }

  #setting(name: string, choices: number[]): number {
    const value = this.u8();
    if (!choices.includes(value)) {
      this.fail(`the ${name} is ${value}, not one of ${choices.join(", ")}`, this.offset - 1);
    }
    return value;
  }

  text(): string {
    const length = this.count(1);
    if (this.#utf8) return decodeAs(this.bytes(length), "utf-8");
    if (length > SHORT_TEXT) return new TextDecoder("utf-16le").decode(this.bytes(length));
    let text = "";
    for (let at = this.take(length); at + 1 < this.offset; at += 2) {
      text += String.fromCharCode(this.view.getUint16(at, true));
    }
    return text;
  }

  names(): { name: string; englishName: string } {
    return { name: this.text(), englishName: this.text() };
  }

  /** An index, or -1 for none. Vertex indices are unsigned, and are read with `uintAt`. */
  index(kind: Exclude<IndexKind, "vertex">): number {
    return this.int(this.widths[kind]);
  }
}
