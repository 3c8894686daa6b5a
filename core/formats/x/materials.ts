import { completeMaterial } from "../../material.ts";
import type { Material } from "../../material.ts";
import type { Vec3, Vec4 } from "../../math.ts";
import { assignMaps, hasSelfShadow } from "../mmd/read_pmd_materials.ts";
import { ObjectReader } from "./objects.ts";
import type { XObject } from "./objects.ts";

const PLAIN = [0.8, 0.8, 0.8, 1, 0, 0, 0, 0, 0, 0, 0];

/** An accessory's material, or with no `object` a plain one. `indexOf` gives a texture's place in the model. */
export function readMaterial(object: XObject | undefined, file: string, indexOf: (path: string) => number): Material {
  const numbers = object ? new ObjectReader(object, file).take(PLAIN.length) : PLAIN;
  const diffuse = numbers.slice(0, 4).map(Math.fround) as Vec4;
  const material = completeMaterial({
    name: object?.name ?? "",
    shading: "toon",
    toonStyle: "accessory",
    alphaMode: "blend",
    diffuse,
    shininess: numbers[4],
    specular: numbers.slice(5, 8) as Vec3,
    // The file's emissive colour, which MMD adds just as it does a model's ambient.
    ambient: numbers.slice(8, 11) as Vec3,
    doubleSided: diffuse[3] < 1,
    castsShadow: hasSelfShadow(diffuse),
    receivesShadow: hasSelfShadow(diffuse),
  });
  const names = object?.children.find(({ type }) => type === "texturefilename")?.strings[0] ?? "";
  assignMaps(material, names.replaceAll("\\\\", "\\"), indexOf);
  return material;
}
