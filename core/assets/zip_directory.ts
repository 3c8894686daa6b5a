// A zip's central directory. Zip libraries decode names before we can, and old Japanese zips do not mark theirs.
import { OdoriError } from "../errors.ts";
import { hasSignature } from "./signature.ts";
import { nameReader } from "./zip_names.ts";

export interface ZipEntry {
  name: string;
  /** How an unmarked name reads in other code pages. */
  otherNames: string[];
  /** Where its local header starts. */
  offset: number;
  method: number;
  encrypted: boolean;
  crc: number;
  packedSize: number;
  size: number;
}

const END_BYTES = 22, ENTRY_BYTES = 46, ZIP64_LOCATOR_BYTES = 20, ZIP64_END_BYTES = 56;
const ZIP64_FIELD = 0x0001, UNICODE_PATH_FIELD = 0x7075;
const ENCRYPTED = 0x0001, UTF8_NAME = 0x0800;
/** A 32-bit field with this value is in the Zip64 record instead. */
const OVERFLOW = 0xffffffff;

export function readZipDirectory(zip: Uint8Array, file: string): ZipEntry[] {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const refuse = (problem: string, offset: number): OdoriError =>
    new OdoriError("format", problem, { file, section: "zip directory", offset });
  const directory = findDirectory(zip, view);
  if (!directory) throw refuse("is a zip that ends early: its download was probably cut short", zip.length);

  const entries: (Omit<ZipEntry, "name" | "otherNames"> & { stored: string | Uint8Array })[] = [];
  for (let at = directory.start; entries.length < directory.count;) {
    if (at + ENTRY_BYTES > zip.length || !hasSignature(zip, "PK\x01\x02", at)) throw refuse("is a damaged zip", at);
    const flags = view.getUint16(at + 8, true);
    const nameEnd = at + ENTRY_BYTES + view.getUint16(at + 28, true);
    const extraEnd = nameEnd + view.getUint16(at + 30, true);
    const extras = extraFields(zip.subarray(nameEnd, extraEnd));
    const [size, packedSize, offset] = widen([24, 20, 42].map((field) => view.getUint32(at + field, true)), extras);
    const nameBytes = zip.subarray(at + ENTRY_BYTES, nameEnd);
    const utf8 = flags & UTF8_NAME ? nameBytes : extras.get(UNICODE_PATH_FIELD)?.subarray(5);
    entries.push({
      stored: utf8 ? new TextDecoder().decode(utf8) : nameBytes,
      offset,
      method: view.getUint16(at + 10, true),
      encrypted: (flags & ENCRYPTED) !== 0,
      crc: view.getUint32(at + 16, true),
      packedSize,
      size,
    });
    at = extraEnd + view.getUint16(at + 32, true);
  }
  const read = nameReader(entries.map(({ stored }) => stored).filter((stored) => typeof stored !== "string"));
  return entries.map(({ stored, ...entry }) => {
    const [name, ...otherNames] = typeof stored === "string" ? [stored] : read(stored);
    return { ...entry, name, otherNames };
  });
}

function findDirectory(zip: Uint8Array, view: DataView): { start: number; count: number } | undefined {
  // The end record is followed by a comment of up to 64 KiB.
  const earliest = Math.max(0, zip.length - END_BYTES - 0xffff);
  for (let end = zip.length - END_BYTES; end >= earliest; end--) {
    if (!hasSignature(zip, "PK\x05\x06", end)) continue;
    const locator = end - ZIP64_LOCATOR_BYTES;
    const end64 = hasSignature(zip, "PK\x06\x07", locator) ? uint64(view, locator + 8) : Infinity;
    return end64 + ZIP64_END_BYTES <= zip.length
      ? { start: uint64(view, end64 + 48), count: uint64(view, end64 + 32) }
      : { start: view.getUint32(end + 16, true), count: view.getUint16(end + 10, true) };
  }
}

function extraFields(bytes: Uint8Array): Map<number, Uint8Array> {
  const fields = new Map<number, Uint8Array>();
  const uint16 = (at: number): number => bytes[at] | bytes[at + 1] << 8;
  for (let at = 0; at + 4 <= bytes.length; at += 4 + uint16(at + 2)) {
    fields.set(uint16(at), bytes.subarray(at + 4, at + 4 + uint16(at + 2)));
  }
  return fields;
}

/** Replaces each overflowed value with the next one of the Zip64 field. */
function widen(values: number[], extras: Map<number, Uint8Array>): number[] {
  const wide = extras.get(ZIP64_FIELD);
  if (!wide) return values;
  const view = new DataView(wide.buffer, wide.byteOffset, wide.length);
  let taken = 0;
  return values.map((value) => value === OVERFLOW && taken * 8 + 8 <= wide.length ? uint64(view, 8 * taken++) : value);
}

function uint64(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}
