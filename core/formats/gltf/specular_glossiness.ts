// KHR_materials_pbrSpecularGlossiness, in the terms of lit shading.
import type { Image } from "../../image.ts";
import type { Material } from "../../material.ts";
import type { Vec3 } from "../../math.ts";
import type { PBRSpecularGlossiness } from "./library.ts";

/** What a non-metal reflects, which a material's `specular` scales. */
const PLAIN_REFLECTANCE = 0.04;

/** The specular colour is the reflectance, and what is reflected is not diffused. With no diffuse, it is a metal. */
export function glossyFactors(glossy: PBRSpecularGlossiness): Partial<Material> {
  const [red, green, blue, alpha] = glossy.getDiffuseFactor(), reflectance = glossy.getSpecularFactor();
  const hasMap = !!glossy.getSpecularGlossinessTexture(), roughness = hasMap ? 1 : 1 - glossy.getGlossinessFactor();
  if (!hasMap && !glossy.getDiffuseTexture() && red + green + blue === 0) {
    return { diffuse: [...reflectance, alpha], metallic: 1, roughness };
  }
  // Where a map says metal its diffuse map is black already, so the rest is taken to be plain.
  const left = 1 - Math.min(Math.max(...reflectance), 1) * (hasMap ? PLAIN_REFLECTANCE : 1);
  return {
    diffuse: [red * left, green * left, blue * left, alpha],
    specular: reflectance.map((value) => value / PLAIN_REFLECTANCE) as Vec3,
    metallic: 0,
    roughness,
  };
}

/** A map with the glossiness in its alpha, as one with the roughness in its green. */
export function roughnessMap(image: Image, glossiness: number): Image {
  return {
    ...image,
    data: image.data.map((_, at) => at % 4 === 1 ? Math.round(255 - image.data[at + 2] * glossiness) : 255),
  };
}
