import { OdoriError } from "../../errors.ts";
import { pickRows } from "../../geometry/rows.ts";
import type { ReadContext } from "../../load_context.ts";
import type { Accessor } from "./library.ts";

/** What a normalised integer of each component type is divided by. */
const FULL_SCALE: Record<number, number> = { 5120: 127, 5121: 255, 5122: 32_767, 5123: 65_535 };

/** What an accessor must be like. */
export interface Expectation {
  /** What it holds, for messages. */
  name: string;
  /** The numbers that an element may have. */
  widths: number[];
  /** The elements that it must have at least. */
  count?: number;
  /** The elements to read. By default, all. */
  rows?: Uint32Array;
}

/** An accessor's elements as a new array of finite floats, however they are stored. */
export function readFloats(
  accessor: Accessor,
  { name, widths, count = 0, rows }: Expectation,
  { file, warn }: ReadContext,
): Float32Array {
  const width = accessor.getElementSize();
  if (!widths.includes(width) || accessor.getCount() < count) {
    const problem = widths.includes(width)
      ? `${name} has ${accessor.getCount()} elements, where ${count} are needed`
      : `${name} has ${width} numbers an element, not ${widths.join(" or ")}`;
    throw new OdoriError("format", problem, { file, section: "accessors" });
  }
  const stored = accessor.getArray() as Float32Array;
  const values = new Float32Array(rows ? pickRows(stored, width, rows) : stored);
  const fullScale = accessor.getNormalized() && FULL_SCALE[accessor.getComponentType()];
  if (fullScale) return values.map((value) => Math.max(value / fullScale, -1));
  if (values.every(Number.isFinite)) return values;
  warn(`Numbers that are not finite in ${name} became 0; if parts are out of place, export the model again`);
  return values.map((value) => Number.isFinite(value) ? value : 0);
}
