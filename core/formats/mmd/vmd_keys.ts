import { keyOrder } from "../../mend/key_order.ts";
import { FRAME_RATE } from "../../motion.ts";
import type { Track, TrackName } from "../../motion.ts";
import type { BinaryReader } from "../binary_reader.ts";
import { decodeName, untilNul } from "./names.ts";

/** The key records of one timeline, in time order, from which each field is gathered into a track. */
export class VmdKeys {
  readonly times: Float64Array;
  readonly #reader: BinaryReader;
  readonly #offsets: number[];

  /** Fields are counted from `offsets`. A key's frame number lies there too, unless `frameOffsets` says where. */
  constructor(reader: BinaryReader, offsets: number[], frameOffsets = offsets) {
    const frames = frameOffsets.map((offset) => reader.view.getUint32(offset, true));
    const order = keyOrder(frames);
    this.#reader = reader;
    this.#offsets = order.map((key) => offsets[key]);
    this.times = new Float64Array(order.map((key) => frames[key] / FRAME_RATE));
  }

  /** The `size` floats at byte `field` of each key. */
  floats(field: number, size: number): Float32Array {
    const { view } = this.#reader, offsets = this.#offsets;
    const values = new Float32Array(offsets.length * size);
    for (let key = 0, at = 0; key < offsets.length; key++) {
      for (let part = 0; part < size; part++) values[at++] = view.getFloat32(offsets[key] + field + part * 4, true);
    }
    return values;
  }

  /** One number from each key, which `read` is given the offset of. */
  numbers(read: (view: DataView, offset: number) => number): Float32Array {
    return new Float32Array(this.#offsets.map((offset) => read(this.#reader.view, offset)));
  }

  /** An eased track, whose control points are the bytes at `curveFields` of each key. */
  eased(values: Float32Array, curveFields: number[]): Track {
    const { source } = this.#reader, offsets = this.#offsets;
    const curves = new Uint8Array(offsets.length * curveFields.length);
    for (let key = 0, at = 0; key < offsets.length; key++) {
      for (let part = 0; part < curveFields.length; part++) curves[at++] = source[offsets[key] + curveFields[part]];
    }
    return { times: this.times, values, interpolation: "bezier", curves };
  }

  linear(values: Float32Array): Track {
    return { times: this.times, values, interpolation: "linear" };
  }

  stepped(values: Float32Array): Track {
    return { times: this.times, values, interpolation: "step" };
  }
}

/** Groups records by the name field of `width` bytes that each begins with, in order of first appearance. */
export function groupByName(
  { source }: BinaryReader,
  offsets: number[],
  width: number,
): { name: Required<TrackName>; records: number[] }[] {
  const groups = new Map<string, number[]>();
  let records: number[] = [];
  offsets.forEach((offset, record) => {
    // A track's keys usually come together, so most records need no look-up.
    if (record === 0 || !sameName(source, offset, offsets[record - 1], width)) {
      let key = "";
      for (let at = offset; at < offset + width && source[at] !== 0; at++) key += String.fromCharCode(source[at]);
      records = groups.get(key) ?? [];
      groups.set(key, records);
    }
    records.push(record);
  });
  return [...groups.values()].map((records) => {
    const first = offsets[records[0]];
    const nameBytes = new Uint8Array(untilNul(source.subarray(first, first + width)));
    return { name: { name: decodeName(nameBytes), nameBytes }, records };
  });
}

function sameName(source: Uint8Array, one: number, other: number, width: number): boolean {
  for (let at = 0; at < width; at++) {
    if (source[one + at] !== source[other + at]) return false;
    if (source[one + at] === 0) break;
  }
  return true;
}
