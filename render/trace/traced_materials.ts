// The materials of traced instances, as `TracedMaterial` in scene.wgsl has them.
import { toLinear } from "../../core/geometry/color.ts";
import { humanoidOf } from "../../core/humanoid/humanoid.ts";
import { missingRoles } from "../../core/humanoid/roles.ts";
import type { Image } from "../../core/image.ts";
import type { MapName, Texture } from "../../core/material.ts";
import { clamp, mat4 } from "../../core/math.ts";
import { oncePer } from "../../core/memo.ts";
import type { Model } from "../../core/model.ts";
import { MATERIAL_FLOATS, MaterialField } from "../../core/pose.ts";
import { defaultSun } from "../../core/view.ts";
import { structLayout, writeStruct } from "../gpu/struct_layout.ts";
import { MIRRORED } from "../instances/renderable.ts";
import type { Renderable } from "../instances/renderable.ts";
import { isAtExtraUv } from "../models/features.ts";
import { layersOf } from "../models/part.ts";
import type { Part } from "../models/part.ts";
import type { Atlas } from "./atlas.ts";
import sceneWgsl from "./scene.wgsl" with { type: "text" };
import type { TracedPatch } from "./traced_mesh.ts";

export const TRACED_MATERIAL = structLayout(sceneWgsl, "TracedMaterial");

/** A patch of one instance. */
export interface PlacedPatch {
  readonly instance: Renderable;
  readonly patch: TracedPatch;
  /** Among all the scene's triangles. */
  readonly firstTriangle: number;
  /** As in `TracedMaterial`. */
  readonly paint: number;
}

/** As in scene.wgsl. */
const Kind = { lit: 0, mtoon: 0, toon: 1, unlit: 2, outline: 3, glass: 4, pane: 5 };
const Sampling = { unfiltered: 16, atExtraUv: 32 };
const Flag = { blocksLight: 1, solid: 2, frontUnseen: 4, backUnseen: 8, addsLight: 16, toonFigure: 32 };
const BLENDED = -1, UNMASKED = -2;
const WRAPS: GPUAddressMode[] = ["repeat", "mirror-repeat", "clamp-to-edge"];

const DAYLIGHT = defaultSun().color[0];
/** MMD's edge is sized for an image 640 high, and any other for 540. */
const MMD_EDGE_SHARE = 540 / 640;

/** The maps that a part is traced with, by their names in the shader. */
function mapsOf({ color }: Part): [field: string, map: MapName][] {
  const used: [string, MapName, boolean][] = [
    ["baseMap", "texture", color.TEXTURE],
    ["normalMap", "normalMap", color.NORMAL_MAP],
    ["emissionMap", "emissionMap", color.EMISSION && color.EMISSION_MAP],
    ["sphereMap", "sphereMap", color.SPHERE_MULTIPLY || color.SPHERE_ADD || color.SUBTEXTURE || color.SHEEN_MAP],
    ["coatMap", "toonMap", color.COAT_MAP],
    ["metallicRoughnessMap", "metallicRoughnessMap", color.METALLIC_ROUGHNESS_MAP],
    ["specularMap", "specularMap", color.SPECULAR_MAP],
  ];
  return used.filter(([, , isUsed]) => isUsed).map(([field, map]) => [field, map]);
}

export function imagesOf({ textures }: Model, part: Part): Image[] {
  return mapsOf(part).map(([, map]) => textures[part.material[map]].image!);
}

/** The light that a patch gives off in this frame, before its map. It is none while the patch is hidden. */
export function emissionOf(placed: PlacedPatch): number[] {
  const { instance: { tint }, patch: { part: { material, shading }, isOutline } } = placed;
  if (isOutline || opacityOf(placed) <= 0) return [0, 0, 0];
  const emission = shading === "toon" ? toLinear(material.emission) : material.emission;
  return toLinear(tint.slice(0, 3)).map((share, channel) => Math.max(share * emission[channel], 0));
}

function poseValues({ instance, patch }: PlacedPatch, field: keyof typeof MaterialField): number[] {
  const at = patch.part.index * MATERIAL_FLOATS + MaterialField[field];
  return [...instance.pose.materials.subarray(at, at + 4)];
}

function opacityOf(placed: PlacedPatch): number {
  const { instance, patch: { part, isOutline } } = placed;
  const own = part.blends ? clamp(poseValues(placed, "diffuse")[3], 0, 1) : 1;
  if (!instance.isShown || instance.hiddenMaterials.has(part.index) || own === 0) return 0;
  if (isOutline && poseValues(placed, "ambient")[3] <= 0) return 0;
  return (isOutline ? clamp(poseValues(placed, "edgeColor")[3], 0, 1) : own) * Math.min(instance.tint[3], 1);
}

function isMirrored({ instance, patch }: PlacedPatch): boolean {
  const { mirroring } = patch.part.material;
  const isTurned = !!mirroring &&
    mat4.determinant(instance.pose.skinMatrices.subarray(mirroring.bone * 16)) < 0 !== mirroring.atRest;
  return (instance.variant & MIRRORED) !== 0 !== isTurned;
}

const isFigure = oncePer((model: Model) => missingRoles(humanoidOf(model).bones).length === 0);

type StructValues = Record<string, number | number[]>;

/** Which rays meet it. */
function coverageOf(placed: PlacedPatch): StructValues {
  const { patch: { part: { material, shading, followsMmd, color: has }, isOutline } } = placed;
  const hasHoles = has.HOLES && !(isOutline && followsMmd);
  const cutoff = has.MASK
    ? material.alphaCutoff / Math.max(poseValues(placed, "diffuse")[3], 1e-6)
    : hasHoles
    ? BLENDED
    : UNMASKED;
  let flags = 0;
  if (!isOutline && has.ADDITIVE) flags |= Flag.addsLight;
  else if (!isOutline && (material.castsShadow || shading !== "unlit" && has.EMISSION)) flags |= Flag.blocksLight;
  if ((shading === "toon" || shading === "mtoon") && isFigure(placed.instance.model)) flags |= Flag.toonFigure;
  if (opacityOf(placed) === 1 && cutoff === UNMASKED && shading !== "glass") flags |= Flag.solid;
  if (isOutline || !material.doubleSided && shading !== "glass") {
    flags |= isOutline !== isMirrored(placed) ? Flag.frontUnseen : Flag.backUnseen;
  }
  return { cutoff, flags, handedness: isMirrored(placed) ? -1 : 1 };
}

function outlineOf(placed: PlacedPatch): StructValues {
  const { material: { mtoon }, shading, followsMmd, hasEdgeNormals } = placed.patch.part,
    size = poseValues(placed, "ambient")[3];
  const { outlineInMetres = false, outlineLighting = 1 } = shading === "mtoon" ? mtoon ?? {} : { outlineLighting: 0 };
  const diffuse = poseValues(placed, "diffuse");
  const color = toLinear(poseValues(placed, "edgeColor")).map((value, i) =>
    value * (1 + (diffuse[i] - 1) * outlineLighting)
  );
  const sizes = outlineInMetres ? [0, size] : [size * (followsMmd ? MMD_EDGE_SHARE : 1), 0];
  return {
    kind: Kind.outline,
    color: color.with(3, opacityOf(placed)),
    edge: [...sizes, Number(hasEdgeNormals), outlineLighting],
  };
}

/** The colour of a ramp's bottom without its darkness, which rays supply. Under a blue sky, skin is grey without it. */
function shadeHueOf({ instance: { model }, patch: { part } }: PlacedPatch): number[] {
  if (!part.color.RAMP) return [1, 1, 1];
  const bottom = [...model.textures[part.material.toonMap].image!.data.subarray(-4, -1)];
  return bottom.map((value) => (value + 1) / (Math.max(...bottom) + 1));
}

/** Toon and MToon are traced as the matt surfaces of their colours in full light. */
function surfaceOf(placed: PlacedPatch): StructValues {
  const { part: { material, shading, color: has }, isSheet } = placed.patch;
  const [diffuse, ambient, multiply, add] = (["diffuse", "ambient", "textureMultiply", "textureAdd"] as const)
    .map((field) => poseValues(placed, field));
  const color = shading === "toon" ? diffuse.map((value, i) => clamp(value * DAYLIGHT + ambient[i], 0, 1)) : diffuse;
  const strength = has.MAP_TINTS && has.TEXTURE ? multiply[3] + add[3] : undefined;
  return {
    kind: shading === "glass" && isSheet ? Kind.pane : Kind[shading],
    color: color.with(3, opacityOf(placed)),
    emission: emissionOf(placed),
    edge: [0, 0, 0, 1],
    ior: Math.max(material.ior, 1.0001),
    normalScale: material.normalScale,
    roughness: material.roughness,
    receivesShadow: Number(material.receivesShadow),
    textureScale: multiply.slice(0, 3).map((value) => strength === undefined ? 1 : value * strength),
    textureOffset: add.slice(0, 3).map((value) => strength === undefined ? 0 : 1 + (value - 1) * strength),
    shadeHue: shadeHueOf(placed),
    addsSphere: Number(has.SPHERE_ADD),
    ...shading === "glass" && { absorption: layersOf(material).absorption },
    ...shading === "lit" &&
      { ...layersOf(material), metallic: material.metallic, specular: poseValues(placed, "specular").slice(0, 3) },
  };
}

/** Writes a patch's material for this frame, at `start`. `density` is how densely it is sampled as a light. */
export function packTracedMaterial(
  floats: Float32Array,
  start: number,
  placed: PlacedPatch,
  { atlas, density }: { atlas: Atlas; density: number },
): void {
  const { instance, patch: { part, isOutline } } = placed, { material, color: has } = part;
  writeStruct(floats, TRACED_MATERIAL, {
    ...coverageOf(placed),
    ...isOutline ? outlineOf(placed) : surfaceOf(placed),
    tint: toLinear(instance.tint.slice(0, 3)),
    hasVertexColors: Number(has.VERTEX_COLORS),
    hasMorphedColors: Number(has.MORPHED_COLORS),
    density,
  }, start);

  const words: StructValues = { paint: placed.paint };
  for (const [field, map] of mapsOf(part)) {
    const texture = instance.model.textures[material[map]], { x, y, layer, image } = atlas.places.get(texture.image!)!;
    const isSphere = map === "sphereMap" && (has.SPHERE_ADD || has.SPHERE_MULTIPLY);
    const isExtra = isAtExtraUv(material, map) || map === "sphereMap" && has.SUBTEXTURE;
    const sampling = samplingOf(isSphere ? { wrap: ["clamp-to-edge", "clamp-to-edge"] } : texture) |
      (isExtra ? Sampling.atExtraUv : 0);
    words[field] = [x | y << 16, image.width | image.height << 16, layer, sampling];
  }
  writeStruct(new Uint32Array(floats.buffer), TRACED_MATERIAL, words, start);
}

function samplingOf({ wrap = ["repeat", "repeat"], filter }: Pick<Texture, "wrap" | "filter">): number {
  return WRAPS.indexOf(wrap[0]) | WRAPS.indexOf(wrap[1]) << 2 | (filter === "nearest" ? Sampling.unfiltered : 0);
}
