import { childNamed, propertiesOf } from "./record.ts";
import type { FbxRecord } from "./record.ts";

/** A node, a curve, a take or any other of a file's objects, with what is connected to it. */
export interface FbxObject {
  /** Such as `Model` or `AnimationCurve`. */
  readonly kind: string;
  readonly name: string;
  readonly record: FbxRecord;
  /** Its own properties, or else the file's defaults for its kind. */
  property(name: string): number[] | undefined;
  readonly sources: FbxLink[];
  readonly targets: FbxLink[];
}

/** One end of a connection. `property` is the target's property that the source drives, or an empty string. */
export interface FbxLink {
  readonly object: FbxObject;
  readonly property: string;
}

export function readObjects(file: FbxRecord): FbxObject[] {
  const types = childNamed(file, "Definitions")?.children ?? [];
  const defaults = new Map(types.map((type) => [type.values[0], propertiesOf(childNamed(type, "PropertyTemplate"))]));
  const objects = new Map((childNamed(file, "Objects")?.children ?? []).map((record): [string, FbxObject] => {
    const own = propertiesOf(record), [id, label] = record.values;
    return [String(id), {
      kind: record.name,
      // The class follows the name in a binary file, and leads it in text.
      name: typeof label !== "string" ? "" : label.includes("\0") ? label.split("\0")[0] : label.replace(/^\w+::/, ""),
      record,
      property: (name) => own.get(name) ?? defaults.get(record.name)?.get(name),
      sources: [],
      targets: [],
    }];
  }));
  for (const { values: [, from, to, driven = ""] } of childNamed(file, "Connections")?.children ?? []) {
    const source = objects.get(String(from)), target = objects.get(String(to)), property = String(driven);
    if (!source || !target) continue;
    source.targets.push({ object: target, property });
    target.sources.push({ object: source, property });
  }
  return [...objects.values()];
}

export function linksTo(links: readonly FbxLink[], kind: string): FbxLink[] {
  return links.filter(({ object }) => object.kind === kind);
}
