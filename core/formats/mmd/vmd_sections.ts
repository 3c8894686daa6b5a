import { checkLimit } from "../../limits.ts";
import type { BinaryReader } from "../binary_reader.ts";
import { VmdField } from "./codes.ts";

/** Where each key's record starts, section by section. */
export interface VmdSections {
  bones: number[];
  morphs: number[];
  camera: number[];
  light: number[];
  selfShadow: number[];
  properties: number[];
}

/** A property key's frame, visibility and count of IK switches. The switches follow it. */
export const PROPERTY_BYTES = 9;
export const SWITCH_BYTES = VmdField.ik + 1;

/** A file that is cut short inside a `vital` section is refused, since it would play wrongly. */
const SECTIONS = [
  { key: "bones", title: "bone keys", recordBytes: 111, vital: true },
  { key: "morphs", title: "morph keys", recordBytes: 23, vital: true },
  { key: "camera", title: "camera keys", recordBytes: 61, vital: true },
  { key: "light", title: "light keys", recordBytes: 28, vital: false },
  { key: "selfShadow", title: "self-shadow keys", recordBytes: 9, vital: false },
  { key: "properties", title: "property keys", recordBytes: PROPERTY_BYTES, vital: false },
] as const;

/** A count this large is far more likely to be the start of junk than the count of a section that was cut short. */
const JUNK_COUNT = 2 ** 24;

/** Finds every key. The file may end after any section, or go on with junk. */
export function findSections(reader: BinaryReader): VmdSections {
  const sections: VmdSections = { bones: [], morphs: [], camera: [], light: [], selfShadow: [], properties: [] };
  const { file, limits } = reader.context;
  let total = 0;
  for (const { key, title, recordBytes, vital } of SECTIONS) {
    reader.section = title;
    const { offset } = reader;
    if (key !== "bones") {
      if (reader.remaining < 4) break;
      const claimed = reader.view.getUint32(offset, true);
      const end = key === "properties" ? endOfProperties(reader, claimed) : offset + 4 + claimed * recordBytes;
      const isJunk = !vital || (claimed >= JUNK_COUNT && total > 0);
      if (end > reader.source.length && isJunk) {
        reader.context.warn(
          `Ignored the last ${reader.remaining} bytes, from offset ${offset}: they are not ${title}. ` +
            "The keys before them play; if some seem missing, get the file again",
        );
        break;
      }
    }
    const count = reader.count(recordBytes);
    checkLimit("keys", total += count, { limits, file, section: title, offset });
    for (let left = count; left > 0; left--) {
      const start = reader.take(recordBytes);
      sections[key].push(start);
      if (key !== "properties") continue;
      const switches = switchCount(reader.view, start);
      checkLimit("keys", total += switches, { limits, file, section: title, offset: start });
      reader.take(switches * SWITCH_BYTES);
    }
  }
  return sections;
}

/** How many IK switches follow the property key at `offset`. */
export function switchCount(view: DataView, offset: number): number {
  return view.getUint32(offset + 5, true);
}

/** Property keys vary in length, so only a walk over them finds their end. It may lie past the file's. */
function endOfProperties({ view, offset }: BinaryReader, count: number): number {
  let end = offset + 4;
  for (let left = count; left > 0; left--) {
    if (end + PROPERTY_BYTES > view.byteLength) return Infinity;
    end += PROPERTY_BYTES + switchCount(view, end) * SWITCH_BYTES;
  }
  return end;
}
