import { completeMaterial } from "../../material.ts";
import type { Material, Texture } from "../../material.ts";
import type { BinaryReader } from "../binary_reader.ts";
import { STOCK_TOONS, stockToonName } from "./codes.ts";
import { decodeName } from "./names.ts";

/** MMD takes exactly this opacity to mean "no self shadow". */
const NO_SHADOW_ALPHA = Math.fround(0.98);

/** A material whose maps are not yet resolved, since the names of the toons come later in the file. */
export interface PmdMaterial {
  material: Material;
  toon: number;
  /** A texture, a sphere map, or both in either order. */
  paths: string[];
}

export function readPmdMaterials(reader: BinaryReader): PmdMaterial[] {
  reader.section = "materials";
  let firstIndex = 0;
  return reader.list(70, (index) => {
    const diffuse = reader.vec4(), shininess = reader.f32(), specular = reader.vec3(), ambient = reader.vec3();
    const toon = reader.u8(), edge = reader.u8() !== 0, indexCount = reader.u32();
    const selfShadow = diffuse[3] !== NO_SHADOW_ALPHA;
    const material = completeMaterial({
      name: `材質${index + 1}`,
      englishName: `Material${index + 1}`,
      shading: "toon",
      alphaMode: "blend",
      firstIndex,
      indexCount,
      diffuse,
      shininess,
      specular,
      ambient,
      doubleSided: diffuse[3] < 1,
      edge,
      // One flag switches both the outline and the ground shadow.
      groundShadow: edge,
      castsShadow: selfShadow,
      receivesShadow: selfShadow,
    });
    firstIndex += indexCount;
    return {
      material,
      toon,
      paths: decodeName(reader.bytes(20)).split("*").map((path) => path.trim()).filter(Boolean),
    };
  });
}

/** Gathers the textures that the materials name, each once. `toonNames` is empty if the file has none. */
export function resolveMaps(
  records: PmdMaterial[],
  toonNames: string[],
): { materials: Material[]; textures: Texture[] } {
  const indices = new Map<string, number>();
  const indexOf = (path: string): number => indices.get(path) ?? indices.set(path, indices.size).size - 1;
  const stockNames = Array.from({ length: STOCK_TOONS }, (_, toon) => stockToonName(toon));

  for (const { material, toon, paths } of records) {
    for (const path of paths) {
      const isSphere = /\.sp[ha]$/i.test(path);
      if (isSphere || material.texture >= 0) {
        material.sphereMap = indexOf(path);
        material.sphereMode = /\.spa$/i.test(path) ? "add" : "multiply";
      } else {
        material.texture = indexOf(path);
      }
    }
    if (toon >= STOCK_TOONS) continue;
    const toonName = toonNames[toon] || stockNames[toon];
    material.sharedToon = stockNames.indexOf(toonName.toLowerCase());
    material.toonMap = indexOf(stockNames[material.sharedToon] ?? toonName);
  }
  return {
    materials: records.map(({ material }) => material),
    textures: [...indices.keys()].map((path) => ({ path })),
  };
}
