import { completeMaterial } from "../../material.ts";
import type { Material, Texture } from "../../material.ts";
import { MATERIAL_SWITCHES, SPHERE_MODES, STOCK_TOONS, stockToonName } from "./codes.ts";
import type { PmxReader } from "./pmx_reader.ts";

/** Reads the textures and the materials. The stock toons in use follow the file's own textures. */
export function readPmxMaterials(reader: PmxReader): { textures: Texture[]; materials: Material[] } {
  reader.section = "textures";
  const textures = reader.list(4, () => ({ path: reader.text() }));
  reader.section = "materials";
  const drawModes: string[] = [];
  const materials = reader.list(86, () => readMaterial(reader, drawModes));
  if (drawModes.length > 0 && reader.version > 2) {
    reader.context.warn(
      `Ignored PMX 2.1's points, lines and vertex colours, as MMD does, from material "${drawModes[0]}" on`,
    );
  }

  const toons = [...new Set(materials.map(({ sharedToon }) => sharedToon))].filter((toon) => toon >= 0);
  let firstIndex = 0;
  for (const material of materials) {
    // An index past the file's own textures must not land on a stock toon, but stay out of range for mending to find.
    for (const map of ["texture", "sphereMap", "toonMap"] as const) {
      if (material[map] >= textures.length) material[map] += toons.length;
    }
    if (material.sharedToon >= 0) material.toonMap = textures.length + toons.indexOf(material.sharedToon);
    material.firstIndex = firstIndex;
    firstIndex += material.indexCount;
  }
  return { textures: textures.concat(toons.map((toon) => ({ path: stockToonName(toon) }))), materials };
}

function readMaterial(reader: PmxReader, drawModes: string[]): Material {
  const material = completeMaterial({ name: reader.text(), englishName: reader.text() });
  material.shading = "toon";
  material.alphaMode = "blend";
  material.diffuse = reader.vec4();
  material.specular = reader.vec3();
  material.shininess = reader.f32();
  material.ambient = reader.vec3();
  const flags = reader.u8();
  MATERIAL_SWITCHES.forEach((name, bit) => material[name] = (flags & 1 << bit) !== 0);
  if (flags >> MATERIAL_SWITCHES.length) drawModes.push(material.name);
  material.edgeColor = reader.vec4();
  material.edgeSize = reader.f32();
  material.texture = reader.index("texture");
  material.sphereMap = reader.index("texture");
  material.sphereMode = SPHERE_MODES[reader.u8()] ?? "none";
  if (reader.u8() === 0) {
    material.toonMap = reader.index("texture");
  } else {
    const toon = reader.u8();
    material.sharedToon = toon < STOCK_TOONS ? toon : -1;
  }
  material.memo = reader.text();
  material.indexCount = reader.u32();
  return material;
}
