// Binary and text FBX hold the same tree of records.

/** A list of numbers, which is only unpacked if it is asked for. */
export type FbxArray = () => Promise<Float64Array>;

/** Whole numbers of 64 bits are identities or times. They are `bigint`, where a `number` could not hold them. */
export type FbxValue = number | bigint | string | FbxArray;

export interface FbxRecord {
  readonly name: string;
  readonly values: FbxValue[];
  readonly children: FbxRecord[];
}

/** No real file nests a tenth as deep. */
export const MAX_NESTING = 64;

export function childNamed(record: FbxRecord | undefined, name: string): FbxRecord | undefined {
  return record?.children.find((child) => child.name === name);
}

/** The numbers of a record's child, or none. */
export async function arrayNamed(record: FbxRecord, name: string): Promise<Float64Array> {
  const array = childNamed(record, name)?.values[0];
  return typeof array === "function" ? await array() : new Float64Array();
}

/** The numbers of each of an object's properties, by name. */
export function propertiesOf(record: FbxRecord | undefined): Map<string, number[]> {
  const properties = childNamed(record, "Properties70")?.children ?? [];
  return new Map(properties.map(({ values }) => [String(values[0]), values.slice(4).map(Number)]));
}
