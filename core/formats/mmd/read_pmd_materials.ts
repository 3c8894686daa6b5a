import { completeMaterial } from "../../material.ts";
import type { Material, Texture } from "../../material.ts";
import type { BinaryReader } from "../binary_reader.ts";
import { STOCK_TOONS, stockToonName } from "./codes.ts";
import { decodeName } from "./names.ts";

/** MMD takes exactly this opacity to mean "no self shadow". */
const NO_SHADOW_ALPHA = Math.fround(0.98);

export function hasSelfShadow(diffuse: Material["diffuse"]): boolean {
  return diffuse[3] !== NO_SHADOW_ALPHA;
}

/** Gives a material the maps in `names`: a texture, a sphere map, or both in either order with `*` between. */
export function assignMaps(material: Material, names: string, indexOf: (path: string) => number): void {
  for (const path of names.split("*").map((path) => path.trim()).filter(Boolean)) {
    if (/\.sp[ha]$/i.test(path) || material.texture >= 0) {
      material.sphereMap = indexOf(path);
      material.sphereMode = /\.spa$/i.test(path) ? "add" : "multiply";
    } else {
      material.texture = indexOf(path);
    }
  }
}

/** A material whose maps are not yet resolved, since the names of the toons come later in the file. */
export interface PmdMaterial {
  material: Material;
  toon: number;
  maps: string;
}

export function readPmdMaterials(reader: BinaryReader): PmdMaterial[] {
  reader.section = "materials";
  let firstIndex = 0;
  return reader.list(70, (index) => {
    const diffuse = reader.vec4(), shininess = reader.f32(), specular = reader.vec3(), ambient = reader.vec3();
    const toon = reader.u8(), edge = reader.u8() !== 0, indexCount = reader.u32();
    const selfShadow = hasSelfShadow(diffuse);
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
    return { material, toon, maps: decodeName(reader.bytes(20)) };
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

  for (const { material, toon, maps } of records) {
    assignMaps(material, maps, indexOf);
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
