import { inflateInto, MAX_DEFLATE_RATIO } from "../../assets/deflate.ts";
import { checkLimit } from "../../limits.ts";
import type { ReadContext } from "../../load_context.ts";
import { BinaryReader } from "../binary_reader.ts";
import { MAX_NESTING } from "./record.ts";
import type { FbxArray, FbxRecord, FbxValue } from "./record.ts";

const SIGNATURE_BYTES = 23, ZLIB_HEADER_BYTES = 2, ZLIB_CHECKSUM_BYTES = 4;

/** From this version on, a record's sizes have 64 bits. */
const WIDE_VERSION = 7500;

const ARRAYS = { f: Float32Array, d: Float64Array, i: Int32Array, l: BigInt64Array, b: Uint8Array, c: Uint8Array };

/** The whole file, as the children of one record. */
export function parseBinary(bytes: Uint8Array, context: ReadContext): FbxRecord {
  return { name: "", values: [], children: new FbxParser(bytes, context).parse() };
}

class FbxParser extends BinaryReader {
  readonly #decoder = new TextDecoder();
  #isWide = false;
  #unpacked = 0;

  parse(): FbxRecord[] {
    this.take(SIGNATURE_BYTES);
    this.#isWide = this.u32() >= WIDE_VERSION;
    return this.#records(Infinity, 0);
  }

  /** A list ends at `end`, or with a record that is all zeros. */
  #records(end: number, depth: number): FbxRecord[] {
    if (depth > MAX_NESTING) this.fail("its records are nested too deeply");
    const records: FbxRecord[] = [];
    while (this.offset < end) {
      const start = this.offset, recordEnd = this.#size(), count = this.#size();
      this.#size();
      const name = this.#decoder.decode(this.bytes(this.u8()));
      if (recordEnd === 0) break;
      if (depth === 0) this.section = name.replace(/[^ -~]/g, "?");
      if (recordEnd < this.offset || recordEnd > Math.min(end, this.source.length)) {
        this.fail(`the file is cut short or damaged: a record claims to end at byte ${recordEnd}`, start);
      }
      const values: FbxValue[] = [];
      while (values.length < count) values.push(this.#value());
      if (this.offset > recordEnd) this.fail("a record's values run past its end", start);
      records.push({ name, values, children: this.#records(recordEnd, depth + 1) });
      this.offset = recordEnd;
    }
    return records;
  }

  #size(): number {
    return this.#isWide ? this.u32() + this.u32() * 2 ** 32 : this.u32();
  }

  #value(): FbxValue {
    const type = String.fromCharCode(this.u8());
    switch (type) {
      case "B":
      case "C":
      case "Z":
        return this.u8();
      case "Y":
        return this.int(2);
      case "I":
        return this.i32();
      case "F":
        return this.f32();
      case "D":
        return this.view.getFloat64(this.take(8), true);
      case "L":
        return this.view.getBigInt64(this.take(8), true);
      case "S":
        return this.#decoder.decode(this.bytes(this.u32()));
      case "R":
        return this.take(this.u32()), "";
    }
    if (type in ARRAYS) return this.#array(ARRAYS[type as keyof typeof ARRAYS]);
    this.fail(`a value has the unknown type ${JSON.stringify(type)}`, this.offset - 1);
  }

  #array(Kind: typeof ARRAYS[keyof typeof ARRAYS]): FbxArray {
    const { offset, section } = this;
    const length = this.u32() * Kind.BYTES_PER_ELEMENT, isPacked = this.u32() === 1, stored = this.bytes(this.u32());
    if (length > stored.length * (isPacked ? MAX_DEFLATE_RATIO : 1)) {
      this.fail("an array is longer than its data", offset);
    }
    return async () => {
      checkLimit("bytes", this.#unpacked += length, { ...this.context, section, offset });
      const plain = new Uint8Array(length);
      if (!isPacked || length === 0) plain.set(stored.subarray(0, length));
      else if (!await inflateInto(stored.subarray(ZLIB_HEADER_BYTES, -ZLIB_CHECKSUM_BYTES), [plain].values())) {
        this.section = section;
        this.fail("a compressed array is damaged", offset);
      }
      return Float64Array.from<number | bigint>(new Kind(plain.buffer), Number);
    };
  }
}
