// The materials of traced instances, as `TracedMaterial` in scene.wgsl has them.
import { toLinear } from "../../core/geometry/color.ts";
import type { Image } from "../../core/image.ts";
import type { MapName, Texture } from "../../core/material.ts";
import { clamp } from "../../core/math.ts";
import type { Model } from "../../core/model.ts";
import { MATERIAL_FLOATS, MaterialField } from "../../core/pose.ts";
import { defaultSun } from "../../core/view.ts";
import { structLayout, writeStruct } from "../gpu/struct_layout.ts";
import { MIRRORED } from "../instances/renderable.ts";
import type { Renderable } from "../instances/renderable.ts";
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

/** As in scene.wgsl. MToon is traced as the matt surface of its base colour. */
const Kind = { lit: 0, mtoon: 0, toon: 1, unlit: 2, outline: 3, glass: 4, pane: 5 };
const Flag = { blocksLight: 1, solid: 2, frontUnseen: 4, backUnseen: 8, addsLight: 16 };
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
    ["sphereMap", "sphereMap", color.SPHERE_MULTIPLY || color.SPHERE_ADD || color.SUBTEXTURE],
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

/** Writes a patch's material for this frame, at `start`. `density` is how densely it is sampled as a light. */
export function packTracedMaterial(
  floats: Float32Array,
  start: number,
  placed: PlacedPatch,
  { atlas, density }: { atlas: Atlas; density: number },
): void {
  const { instance, patch: { part, isOutline, isSheet } } = placed, { material, shading, color: has } = part;
  const [diffuse, ambient, multiply, add] = (["diffuse", "ambient", "textureMultiply", "textureAdd"] as const)
    .map((field) => poseValues(placed, field));
  const daylit = diffuse.map((value, channel) => clamp(value * DAYLIGHT + ambient[channel], 0, 1));
  const color = isOutline ? toLinear(poseValues(placed, "edgeColor")) : shading === "toon" ? daylit : diffuse;
  const opacity = opacityOf(placed), isMirrored = (instance.variant & MIRRORED) !== 0, emission = emissionOf(placed);
  const hasHoles = has.HOLES && !(isOutline && part.followsMmd && !has.MASK);
  const cutoff = has.MASK ? material.alphaCutoff / Math.max(diffuse[3], 1e-6) : hasHoles ? BLENDED : UNMASKED;
  const isOneSided = isOutline || !material.doubleSided && shading !== "glass";
  const addsLight = has.ADDITIVE && !isOutline;
  const blocksLight = !isOutline && !addsLight && (material.castsShadow || shading !== "unlit" && has.EMISSION);
  const strength = has.MAP_TINTS && has.TEXTURE ? multiply[3] + add[3] : undefined;

  writeStruct(floats, TRACED_MATERIAL, {
    ...layersOf(material),
    color: color.with(3, opacity),
    emission,
    kind: isOutline ? Kind.outline : shading === "glass" && isSheet ? Kind.pane : Kind[shading],
    tint: toLinear(instance.tint.slice(0, 3)),
    flags: (blocksLight ? Flag.blocksLight : 0) | (addsLight ? Flag.addsLight : 0) |
      (opacity === 1 && cutoff === UNMASKED && shading !== "glass" ? Flag.solid : 0) |
      (!isOneSided ? 0 : isOutline !== isMirrored ? Flag.frontUnseen : Flag.backUnseen),
    specular: poseValues(placed, "specular").slice(0, 3),
    cutoff,
    ior: Math.max(material.ior, 1.0001),
    normalScale: material.normalScale,
    metallic: material.metallic,
    roughness: material.roughness,
    handedness: isMirrored ? -1 : 1,
    receivesShadow: Number(material.receivesShadow),
    edge: [isOutline ? ambient[3] * (part.followsMmd ? MMD_EDGE_SHARE : 1) : 0, Number(part.hasEdgeNormals)],
    density,
    hasVertexColors: Number(has.VERTEX_COLORS),
    textureScale: multiply.slice(0, 3).map((value) => strength === undefined ? 1 : value * strength),
    textureOffset: add.slice(0, 3).map((value) => strength === undefined ? 0 : 1 + (value - 1) * strength),
    sphereMode: [has.SPHERE_MULTIPLY, has.SPHERE_ADD, has.SUBTEXTURE].indexOf(true) + 1,
  }, start);

  const words = new Uint32Array(floats.buffer);
  writeStruct(words, TRACED_MATERIAL, { paint: placed.paint }, start);
  for (const [field, map] of mapsOf(part)) {
    const texture = instance.model.textures[material[map]], clamps = map === "sphereMap" && !has.SUBTEXTURE;
    const { x, y, layer, image } = atlas.places.get(texture.image!)!;
    const sampling = samplingOf(clamps ? { wrap: ["clamp-to-edge", "clamp-to-edge"] } : texture);
    writeStruct(
      words,
      TRACED_MATERIAL,
      { [field]: [x | y << 16, image.width | image.height << 16, layer, sampling] },
      start,
    );
  }
}

function samplingOf({ wrap = ["repeat", "repeat"], filter }: Pick<Texture, "wrap" | "filter">): number {
  return WRAPS.indexOf(wrap[0]) | WRAPS.indexOf(wrap[1]) << 2 | Number(filter === "nearest") << 4;
}
