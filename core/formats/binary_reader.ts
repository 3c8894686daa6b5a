import { OdoriError } from "../errors.ts";
import { checkLimit } from "../limits.ts";
import type { Limits } from "../limits.ts";
import type { ReadContext } from "../load_context.ts";
import type { Vec3, Vec4 } from "../math.ts";

/** Bytes to allow for the texts of a record that is cut short. */
const LONGEST_NAMES = 1024;

/** The unsigned integer of 1, 2 or 4 bytes at `offset`. */
export function uintAt(view: DataView, offset: number, width: number): number {
  return width === 2
    ? view.getUint16(offset, true)
    : width === 1
    ? view.getUint8(offset)
    : view.getUint32(offset, true);
}

/** A cursor over a little-endian file. Reading past the end is a `format` error that gives the section and offset. */
export class BinaryReader {
  /** For tight loops, which `take` a whole record and then read it unchecked. */
  view: DataView;
  offset = 0;
  /** The part of the file that errors name. */
  section = "header";

  constructor(public source: Uint8Array, readonly context: ReadContext) {
    this.view = new DataView(source.buffer, source.byteOffset, source.byteLength);
  }

  get remaining(): number {
    return this.source.length - this.offset;
  }

  fail(problem: string, offset = this.offset): never {
    throw new OdoriError("format", problem, { file: this.context.file, section: this.section, offset });
  }

  /** Steps over `length` bytes and returns where they start. */
  take(length: number): number {
    const start = this.offset;
    if (length > this.source.length - start) {
      this.fail(`the file ends early: ${length} more bytes are needed, and ${this.remaining} are left`);
    }
    this.offset = start + length;
    return start;
  }

  /** A view of the next `length` bytes. */
  bytes(length: number): Uint8Array {
    return this.source.subarray(this.take(length), this.offset);
  }

  u8(): number {
    return this.source[this.take(1)];
  }

  u16(): number {
    return this.view.getUint16(this.take(2), true);
  }

  u32(): number {
    return this.view.getUint32(this.take(4), true);
  }

  i32(): number {
    return this.view.getInt32(this.take(4), true);
  }

  /** A signed integer of 1, 2 or 4 bytes. */
  int(width: number): number {
    return width === 1 ? this.u8() << 24 >> 24 : width === 2 ? this.u16() << 16 >> 16 : this.i32();
  }

  f32(): number {
    return this.view.getFloat32(this.take(4), true);
  }

  vec3(): Vec3 {
    return [this.f32(), this.f32(), this.f32()];
  }

  vec4(): Vec4 {
    return [this.f32(), this.f32(), this.f32(), this.f32()];
  }

  /** Reads `count` floats into `out`, starting at `out[at]`. */
  floats(out: Float32Array, at: number, count: number): void {
    const start = this.take(count * 4);
    for (let index = 0; index < count; index++) out[at + index] = this.view.getFloat32(start + index * 4, true);
  }

  /**
   * Reads a count of `width` bytes, and refuses it unless the rest of the file could hold that many records of at
   * least `recordBytes`. So nothing is ever allocated out of proportion to the file.
   */
  count(recordBytes: number, { width = 4, limit }: { width?: number; limit?: keyof Limits } = {}): number {
    const { offset, section, context } = this;
    const count = uintAt(this.view, this.take(width), width);
    if (count * recordBytes > this.remaining) {
      const [claimed, needed, left] = [count, count * recordBytes, this.remaining].map((n) => n.toLocaleString("en"));
      const problem = `a count of ${claimed} needs at least ${needed} bytes, and ${left} are left`;
      this.fail(`the file is cut short or damaged: ${problem}`, offset);
    }
    if (limit) checkLimit(limit, count, { limits: context.limits, file: context.file, section, offset });
    return count;
  }

  /** Reads a `count`, then that many records. */
  list<T>(recordBytes: number, read: (index: number) => T, options?: { width?: number; limit?: keyof Limits }): T[] {
    const records: T[] = [];
    for (let index = 0, count = this.count(recordBytes, options); index < count; index++) records.push(read(index));
    return records;
  }

  /** The same for a file's last list, where some editors leave off the end of the last record. That reads as zeros. */
  lastList<T>(recordBytes: number, read: (index: number) => T): T[] {
    const whole = this.source, start = this.offset;
    try {
      return this.list(recordBytes, read);
    } catch (error) {
      const padded = new Uint8Array(whole.length + recordBytes + LONGEST_NAMES);
      padded.set(whole);
      [this.source, this.view, this.offset] = [padded, new DataView(padded.buffer), start];
      try {
        const records = this.list(recordBytes, (index) => this.offset < whole.length ? read(index) : this.fail(""));
        if (records.length === 0) throw error;
        this.context.warn(
          `The file ends inside the last of its ${this.section}, whose missing numbers are taken as 0. ` +
            "That part may move differently; if it shows, download the file again",
        );
        return records;
      } catch {
        throw error;
      }
    }
  }
}
