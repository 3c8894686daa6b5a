import type { Model } from "../model.ts";
import type { Morph } from "../morph.ts";
import { partOf } from "./faults.ts";
import type { Faults } from "./faults.ts";

import { untangleGroups } from "./morph_groups.ts";
import { isIndex, MAX_FACTOR, mendFields, mendNumbers, mendQuat } from "./numbers.ts";
import { allBelow } from "./scans.ts";

/** Mends the morphs in place. */
export function mendMorphs(model: Model, faults: Faults): void {
  model.morphs.forEach((morph, index) => {
    const part = partOf(morph, index);
    if (dropStrays(morph, model)) faults.add("Removed offsets for parts that do not exist from morphs", part);
    const mended = [mendOffsets(morph), mendFields(morph, ["restWeight"], MAX_FACTOR)];
    if (mended.includes(true)) faults.add("Zeroed invalid offsets of morphs", part);
  });
  untangleGroups(model.morphs, faults);
}

/** Removes the offsets whose target is out of range, and says whether there was one. */
function dropStrays(morph: Morph, { mesh, bones, materials, morphs, bodies }: Model): boolean {
  switch (morph.kind) {
    case "vertex":
      return dropVertices(morph, ["positions", "normals", "tangents"], mesh.vertexCount);
    case "uv":
      return dropVertices(morph, ["offsets"], morph.channel <= mesh.extraUvs.length ? mesh.vertexCount : 0);
    case "bone":
      return dropOffsets(morph, ({ bone }) => isIndex(bone, bones.length));
    case "material":
      return dropOffsets(morph, ({ material }) => material === -1 || isIndex(material, materials.length));
    case "impulse":
      return dropOffsets(morph, ({ body }) => isIndex(body, bodies.length));
    default:
      return dropOffsets(morph, ({ morph }) => isIndex(morph, morphs.length));
  }
}

function dropOffsets<Offset>(morph: { offsets: Offset[] }, keep: (offset: Offset) => boolean): boolean {
  const { length } = morph.offsets;
  morph.offsets = morph.offsets.filter(keep);
  return morph.offsets.length < length;
}

function dropVertices<Key extends string>(
  morph: { vertices: Uint32Array } & { [Field in NoInfer<Key>]?: Float32Array },
  keys: Key[],
  vertexCount: number,
): boolean {
  const { vertices } = morph;
  if (allBelow(vertices, vertexCount)) return false;
  const rows: { [Field in Key]?: Float32Array } = morph;
  for (const key of keys) {
    const values = rows[key];
    if (values) {
      rows[key] = values.filter((_, at) => vertices[Math.floor(at * vertices.length / values.length)] < vertexCount);
    }
  }
  morph.vertices = vertices.filter((vertex) => vertex < vertexCount);
  return true;
}

/** Replaces unsound offsets with ones that change nothing, and says whether there was one. */
function mendOffsets(morph: Morph): boolean {
  const any = <Offset>(offsets: Offset[], mend: (offset: Offset) => boolean): boolean =>
    offsets.map(mend).includes(true);
  switch (morph.kind) {
    case "vertex":
      return mendFields(morph, ["positions", "normals", "tangents", "colors"]);
    case "uv":
      return mendNumbers(morph.offsets);
    case "bone":
      return any(
        morph.offsets,
        ({ translation, rotation }) => [mendNumbers(translation), mendQuat(rotation)].includes(true),
      );
    case "material":
      return any(
        morph.offsets,
        ({ values, operation }) => mendNumbers(values, MAX_FACTOR, operation === "add" ? 0 : 1),
      );
    case "impulse":
      return any(morph.offsets, (offset) => mendFields(offset, ["velocity", "torque"]));
    default:
      return any(morph.offsets, (offset) => mendFields(offset, ["weight"], MAX_FACTOR));
  }
}
