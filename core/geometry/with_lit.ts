import { checkModel } from "../check.ts";
import type { Material } from "../material.ts";
import { clamp } from "../math.ts";
import type { Vec3, Vec4 } from "../math.ts";
import type { Model } from "../model.ts";
import { defaultSun } from "../view.ts";
import { toLinear } from "./color.ts";
import { drawsTriangles } from "./runs.ts";
import { withoutUnusedTextures } from "./with_material.ts";

const DAYLIGHT = defaultSun().color[0];
/** Toon colours reach white, which nothing real does. */
const BRIGHTEST_ALBEDO = 0.9;

/** A copy of `model` whose toon materials are physically based, and have no outlines. It is the opposite of `withToon`. */
export function withLit(model: Model): Model {
  checkModel("model", model);
  if (!model.materials.some(changes)) return model;
  const materials = model.materials.map((material) =>
    changes(material) ? (material.shading === "toon" ? fromToon : fromMToon)(material) : material
  );
  return withoutUnusedTextures({ ...model, materials });
}

function changes(material: Material): boolean {
  return drawsTriangles(material) && (material.shading === "toon" || material.shading === "mtoon");
}

function fromMToon({ mtoon: _, ...material }: Material): Material {
  const diffuse = material.diffuse.map((value, channel) => channel < 3 ? value * BRIGHTEST_ALBEDO : value) as Vec4;
  const ownMaps = { specularMap: -1, metallicRoughnessMap: -1, occlusionMap: -1, sphereMap: -1, toonMap: -1 };
  return { ...material, ...ownMaps, shading: "lit", diffuse, receivesShadow: true, edge: false };
}

function fromToon(material: Material): Material {
  const { diffuse, ambient, specular, shininess } = material;
  const daylit = toLinear(ambient.map((value, channel) => clamp(value + diffuse[channel] * DAYLIGHT, 0, 1)));
  // Blinn's exponent gives the highlight's width, and its colour how much of that to believe.
  const gloss = shininess > 0 ? clamp(2 * Math.max(...specular), 0, 1) : 0;
  const polished = clamp((2 / (Math.max(shininess, 0) + 2)) ** 0.25, 0.3, 0.7);
  return {
    ...material,
    shading: "lit",
    diffuse: [...daylit.map((value) => value * BRIGHTEST_ALBEDO) as Vec3, diffuse[3]],
    emission: toLinear(material.emission),
    specular: [1, 1, 1],
    metallic: 0,
    roughness: 0.7 + (polished - 0.7) * gloss,
    sphereMap: -1,
    toonMap: -1,
    sharedToon: -1,
    edge: false,
  };
}
