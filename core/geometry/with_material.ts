import type { Image } from "../image.ts";
import { completeMaterial, MAPS } from "../material.ts";
import type { MapName, Material, Texture } from "../material.ts";
import type { Vec3, Vec4 } from "../math.ts";
import type { Model } from "../model.ts";
import { findMaterial } from "../names.ts";
import { check, checkChoice, checkImage, checkModel, checkVector, quoted } from "../check.ts";
import { withTangents } from "./tangents.ts";

/**
 * Changes to a material, with the fields and meanings of `Material`. A map is an image, a texture (to choose its
 * wrapping and filtering), or null for none. `diffuse` may leave out its alpha.
 */
export type MaterialOverrides =
  & Partial<Omit<Material, MapName | "diffuse" | "firstIndex" | "indexCount" | "topology" | "sharedToon">>
  & { [Name in MapName]?: Image | Omit<Texture, "path"> | null }
  & { diffuse?: Vec3 | Vec4 };

/** Options of `withMaterial`. */
export interface MaterialChoice {
  /** Changes only the materials of this name. By default all of them change. */
  name?: string;
}

const FIXED = ["firstIndex", "indexCount", "topology", "sharedToon"];
/** The defaults of the fields that a material may leave out. */
const LAYERS = {
  clearcoat: 0,
  clearcoatRoughness: 0,
  sheen: [0, 0, 0],
  sheenRoughness: 0,
  attenuationColor: [1, 1, 1],
  attenuationDistance: 1,
};
const CHOICES: Record<string, string[]> = {
  shading: ["toon", "lit", "unlit", "glass"],
  alphaMode: ["opaque", "mask", "blend"],
  sphereMode: ["none", "multiply", "add", "subtexture"],
};

/**
 * A copy of `model` with changed materials. An alpha below 1 turns blending on, unless `alphaMode` is given.
 * A normal map gets the MikkTSpace tangents that it needs, whose generator is loaded on first use.
 */
export async function withMaterial(
  model: Model,
  overrides: MaterialOverrides,
  { name }: MaterialChoice = {},
): Promise<Model> {
  checkModel("model", model);
  check(overrides instanceof Object, `overrides must be an object, not ${quoted(overrides)}`);
  const chosen = name === undefined ? undefined : model.materials[findMaterial(model, name)].name;
  const isChosen = (material: Material): boolean => chosen === undefined || material.name === chosen;

  const textures = [...model.textures];
  const changes = toChanges(overrides, textures);
  const materials = model.materials.map((old) => isChosen(old) ? { ...old, ...structuredClone(changes) } : old);
  return await withTangents(withoutUnusedTextures({ ...model, materials, textures }));
}

/** Checks `overrides` and turns them into a material's fields, adding their maps to `textures`. */
function toChanges(overrides: MaterialOverrides, textures: Texture[]): Partial<Material> {
  const fields: Record<string, unknown> = {};
  for (const [field, value] of Object.entries(overrides)) {
    if (value === undefined) continue;
    if (MAPS.includes(field as MapName)) {
      fields[field] = value === null ? -1 : textures.push(toTexture(field, value as Image)) - 1;
    } else {
      checkField(field, value);
      fields[field] = value instanceof Object ? Array.from(value as number[]) : value;
    }
  }
  const changes: Partial<Material> = fields;
  if (changes.toonMap !== undefined) changes.sharedToon = -1;
  if (overrides.diffuse) {
    const [red, green, blue, alpha = 1] = overrides.diffuse;
    changes.diffuse = [red, green, blue, alpha];
    if (alpha < 1) changes.alphaMode ??= "blend";
  }
  return changes;
}

/** A value must have the shape of the field's default. */
function checkField(field: string, value: unknown): void {
  const defaults: Record<string, unknown> = { ...completeMaterial(), ...LAYERS };
  checkChoice("A material's field", field, Object.keys(defaults).filter((known) => !FIXED.includes(known)));
  const example = defaults[field];
  if (field in CHOICES) checkChoice(field, value, CHOICES[field]);
  else if (field === "diffuse") checkVector(field, value as number[], 3, 4);
  else if (Array.isArray(example)) checkVector(field, value as number[], example.length);
  else {
    const fits = typeof example === "number" ? Number.isFinite(value) : typeof value === typeof example;
    check(fits, `${field} must be a ${typeof example}, not ${quoted(value)}`);
  }
}

function toTexture(path: string, map: Image | Omit<Texture, "path">): Texture {
  const texture = map instanceof Object && "image" in map ? { path, ...map } : { path, image: map as Image };
  checkImage(path, texture.image!);
  checkChoice("filter", texture.filter ?? "linear", ["linear", "nearest"]);
  for (const wrap of texture.wrap ?? []) checkChoice("wrap", wrap, ["repeat", "mirror-repeat", "clamp-to-edge"]);
  return texture;
}

/** Drops the textures that no material names, so that replaced images are not uploaded. */
export function withoutUnusedTextures(model: Model): Model {
  const used = new Set(model.materials.flatMap((material) => MAPS.map((map) => material[map])));
  const kept = [...model.textures.keys()].filter((index) => used.has(index));
  const places = new Map(kept.map((old, index) => [old, index]));
  return {
    ...model,
    textures: kept.map((old) => model.textures[old]),
    materials: model.materials.map((material) => ({
      ...material,
      ...Object.fromEntries(MAPS.map((map) => [map, places.get(material[map]) ?? -1])),
    })),
  };
}
