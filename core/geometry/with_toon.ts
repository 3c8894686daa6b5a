import type { Image } from "../image.ts";
import { toonRamp } from "../images/toon_ramp.ts";
import type { Material } from "../material.ts";
import { clamp } from "../math.ts";
import type { Vec3 } from "../math.ts";
import type { Model } from "../model.ts";
import { check, checkModel, checkVector, quoted } from "../check.ts";
import { toGamma } from "./color.ts";
import { createImage } from "../images/create_image.ts";
import { edgeNormalsOf } from "./edge_normals.ts";
import { drawsTriangles } from "./runs.ts";
import { withoutUnusedTextures } from "./with_material.ts";

/** Options of `withToon`. Colours are gamma-encoded. */
export interface ToonOptions {
  /** What colours are multiplied by in shade. By default a soft violet. */
  shade?: Vec3;
  /** The outline's colour. By default a deep shade of each material's own. */
  edgeColor?: Vec3;
  /** The outline's width in pixels, at an image height of 540; 0 for none. Default 2. */
  edgeSize?: number;
}

/** Under MMD's light of 0.6, these shares of diffuse and ambient give back the whole colour. */
const DIFFUSE_SHARE = 0.8;
const AMBIENT_SHARE = 0.52;

/**
 * A copy of `model` with toon shading, and outlines that do not break at hard edges. Glass, lines, points and
 * materials that are already toon stay as they are.
 */
export function withToon(
  model: Model,
  { shade = [0.7, 0.66, 0.8], edgeColor, edgeSize = 2 }: ToonOptions = {},
): Model {
  checkModel("model", model);
  checkVector("shade", shade, 3);
  if (edgeColor) checkVector("edgeColor", edgeColor, 3);
  check(Number.isFinite(edgeSize) && edgeSize >= 0, `edgeSize must be a number from 0 up, not ${quoted(edgeSize)}`);

  if (!model.materials.some(changes)) return model;

  const textures = [...model.textures];
  const toonMap = textures.push({ path: "toon ramp", image: toonRamp(shade) }) - 1;
  const sphereMap =
    textures.push({ path: "toon form", image: formMap(shade), wrap: ["clamp-to-edge", "clamp-to-edge"] }) - 1;
  const materials = model.materials.map((material): Material => {
    if (!changes(material)) return material;
    return {
      ...material,
      ...toonColors(material),
      shading: "toon",
      toonStyle: "smooth",
      toonMap,
      sphereMap,
      sphereMode: "multiply",
      // The hull behind a translucent surface would show through it.
      edge: edgeSize > 0 && (material.alphaMode !== "blend" || material.diffuse[3] >= 1),
      edgeSize,
      edgeColor: [...edgeColor ?? inkFor(material, model), 1],
      // Fine relief turns to noise between two tones.
      normalMap: -1,
      metallicRoughnessMap: -1,
      specularMap: -1,
      occlusionMap: -1,
    };
  });
  const { tangents: _, ...plain } = model.mesh;
  const mesh = materials.some(({ normalMap }) => normalMap >= 0) ? model.mesh : plain;
  return withoutUnusedTextures({ ...model, materials, textures, mesh: { ...mesh, edgeNormals: edgeNormalsOf(model) } });
}

function changes(material: Material): boolean {
  return drawsTriangles(material) && ["lit", "unlit", "mtoon"].includes(material.shading);
}

/**
 * A sphere map that leans a little towards the shade as a surface turns from the upper right. MMD lights all that
 * faces the sun alike, so without it two faces of a box would merge.
 */
function formMap(shade: Vec3): Image {
  return createImage(64, (u, v) => {
    const turned = clamp(Math.hypot(u - 0.75, v - 0.25) / 0.85, 0, 1) ** 1.5;
    return shade.map((value) => 1 + (value - 1) * turned * 0.6) as Vec3;
  });
}

function baseColor({ diffuse: [red, green, blue] }: Material): Vec3 {
  return toGamma<Vec3>([red, green, blue]);
}

function toonColors(material: Material): Partial<Material> {
  const share = (color: Vec3, factor: number): Vec3 => color.map((value) => value * factor) as Vec3;
  const color = baseColor(material);
  const gloss = material.shading === "lit" ? Math.max(1 - 2 * material.roughness, 0) : 0;
  return {
    diffuse: [...share(color, DIFFUSE_SHARE), material.diffuse[3]],
    ambient: share(color, AMBIENT_SHARE),
    emission: toGamma(material.emission),
    specular: share(material.specular.map((value) => Math.min(value, 1)) as Vec3, gloss * 0.6),
    shininess: gloss > 0 ? 60 : 0,
  };
}

/** A material's mean colour, much darkened. */
function inkFor(material: Material, { textures }: Model): Vec3 {
  const data = textures[material.texture]?.image?.data ?? [255, 255, 255, 255];
  const stride = 4 * (Math.floor(data.length / 4096) | 1);
  return baseColor(material).map((value, channel) => {
    let sum = 0, count = 0;
    for (let at = channel; at < data.length; at += stride, count++) sum += data[at];
    return 0.04 + 0.2 * value * sum / count / 255;
  }) as Vec3;
}
