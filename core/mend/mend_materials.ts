import { MAPS } from "../material.ts";
import type { Model } from "../model.ts";
import { partOf } from "./faults.ts";
import type { Faults } from "./faults.ts";
import { CORNERS } from "./mend_mesh.ts";
import { isIndex, MAX_FACTOR, mendFields, mendNumbers } from "./numbers.ts";

const FACTORS = [
  "alphaCutoff",
  "specular",
  "normalScale",
  "ambient",
  "metallic",
  "roughness",
  "ior",
  "reflectivity",
  "edgeColor",
  "edgeSize",
] as const;

/** Mends the materials in place. */
export function mendMaterials({ materials, textures, mesh }: Model, faults: Faults): void {
  const available = mesh.vertexCount > 0 ? mesh.indices.length : 0;
  materials.forEach((material, index) => {
    const part = partOf(material, index);
    const mended = [
      mendNumbers(material.diffuse, MAX_FACTOR, 1),
      mendFields(material, FACTORS, MAX_FACTOR),
      mendFields(material, ["shininess", "emission"]),
    ];
    if (mended.includes(true)) faults.add("Replaced invalid colours or numbers of materials", part);

    for (const map of MAPS) {
      if (material[map] === -1 || isIndex(material[map], textures.length)) continue;
      material[map] = -1;
      faults.add("Left out textures that the model does not list, in materials", part);
    }

    material.firstIndex = Math.min(material.firstIndex, available);
    const fitting = Math.min(material.indexCount, available - material.firstIndex);
    const whole = fitting - fitting % CORNERS[material.topology];
    if (whole !== material.indexCount) faults.add("Shortened materials to the whole faces that the mesh has", part);
    material.indexCount = whole;
  });
}
