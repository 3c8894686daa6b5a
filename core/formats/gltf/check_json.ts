// glTF-Transform trusts its input, so the shape of all that we read is checked first.
import { quoted } from "../../check.ts";
import { OdoriError } from "../../errors.ts";
import type { GLTF } from "./library.ts";

/** Says what a value should have been, if it is not. */
type Rule = (value: unknown, json: Record<string, unknown[]>) => string | false;

const isObject = (value: unknown): value is Record<string, unknown> => value instanceof Object && !Array.isArray(value);
const isFloat = (value: unknown): boolean => typeof value === "number" && Number.isFinite(Math.fround(value));
const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && value as number >= 0;

const text: Rule = (value) => typeof value !== "string" && "text";
const flag: Rule = (value) => typeof value !== "boolean" && "true or false";
const float: Rule = (value) => !isFloat(value) && "a number";
const count: Rule = (value) => !isCount(value) && "a whole number";
const list: Rule = (value) => !Array.isArray(value) && "a list";
const objects: Rule = (value) => !(Array.isArray(value) && value.every(isObject)) && "a list of objects";
const oneOf = (...choices: unknown[]): Rule => (value) => !choices.includes(value) && `one of ${choices.join(", ")}`;
const vector = (length: number): Rule => (value) =>
  !(Array.isArray(value) && value.length === length && value.every(isFloat)) && `${length} numbers`;
const having = (...keys: string[]): Rule => (value) =>
  !(isObject(value) && keys.every((key) => key in value)) && `an object with ${keys.join(", ")}`;
const indexOf = (target: string): Rule => (value, json) =>
  !(isCount(value) && value < json[target]?.length) && `an index into the ${json[target]?.length ?? 0} ${target}`;

const COMPONENT_TYPES = oneOf(5120, 5121, 5122, 5123, 5125, 5126);
const MAPS = "baseColorTexture|metallicRoughnessTexture|normalTexture|occlusionTexture|emissiveTexture|" +
  "diffuseTexture|specularGlossinessTexture|specularColorTexture|specularTexture|clearcoatTexture|" +
  "clearcoatRoughnessTexture|clearcoatNormalTexture|sheenColorTexture|sheenRoughnessTexture|thicknessTexture";
const LIGHTS = "extensions.KHR_lights_punctual.lights";
const MAP_OWNERS = ["materials.*", "materials.*.pbrMetallicRoughness", "materials.*.extensions.*"];

/** Paths, where `*` is any key and `a|b` is either, and the rule for what is there. An absent value passes. */
const RULES: [string, Rule][] = [
  ["accessors|animations|buffers|bufferViews|images|materials|meshes|nodes|samplers|scenes|skins|textures", objects],
  ["accessors|animations|images|materials|meshes|nodes|scenes|skins.*.name", text],
  ["asset.copyright", text],
  ["extensionsUsed|extensionsRequired", list],
  ["extensionsUsed|extensionsRequired.*", text],
  ["buffers|images.*.uri", text],
  ["bufferViews.*", having("buffer", "byteLength")],
  ["bufferViews.*.buffer", indexOf("buffers")],
  ["bufferViews.*.byteOffset|byteLength|byteStride", count],
  ["bufferViews.*.extensions.EXT_meshopt_compression", having("buffer", "byteLength", "byteStride", "count")],
  ["bufferViews.*.extensions.EXT_meshopt_compression.buffer", indexOf("buffers")],
  ["bufferViews.*.extensions.EXT_meshopt_compression.byteOffset|byteLength|byteStride|count", count],
  ["accessors.*", having("componentType", "count", "type")],
  ["accessors|images.*.bufferView", indexOf("bufferViews")],
  ["accessors.*.byteOffset|count", count],
  ["accessors.*.componentType", COMPONENT_TYPES],
  ["accessors.*.type", oneOf("SCALAR", "VEC2", "VEC3", "VEC4", "MAT2", "MAT3", "MAT4")],
  ["accessors.*.sparse", having("count", "indices", "values")],
  ["accessors.*.sparse.count", count],
  ["accessors.*.sparse.indices", having("bufferView", "componentType")],
  ["accessors.*.sparse.values", having("bufferView")],
  ["accessors.*.sparse.indices.componentType", oneOf(5121, 5123, 5125)],
  ["accessors.*.sparse.indices|values.bufferView", indexOf("bufferViews")],
  ["accessors.*.sparse.indices|values.byteOffset", count],
  ["textures.*.source", indexOf("images")],
  ["textures.*.extensions.*.source", indexOf("images")],
  ["textures.*.sampler", indexOf("samplers")],
  ["samplers.*.wrapS|wrapT", count],
  ["materials.*.alphaMode", oneOf("OPAQUE", "MASK", "BLEND")],
  ["materials.*.doubleSided", flag],
  ...MAP_OWNERS.flatMap((owner): [string, Rule][] => [
    [
      `${owner}.alphaCutoff|metallicFactor|roughnessFactor|glossinessFactor|transmissionFactor|emissiveStrength|ior`,
      float,
    ],
    [`${owner}.emissiveFactor|specularColorFactor`, vector(3)],
    [`${owner}.baseColorFactor|diffuseFactor`, vector(4)],
    [`${owner}.${MAPS}`, having("index")],
    [`${owner}.${MAPS}.index`, indexOf("textures")],
    [`${owner}.${MAPS}.scale|strength`, float],
    [`${owner}.${MAPS}.texCoord`, count],
    [`${owner}.${MAPS}.extensions.KHR_texture_transform.texCoord`, count],
    [`${owner}.${MAPS}.extensions.KHR_texture_transform.offset|scale`, vector(2)],
    [`${owner}.${MAPS}.extensions.KHR_texture_transform.rotation`, float],
  ]),
  ["materials.*.extensions.KHR_materials_specular.specularFactor", float],
  ["materials.*.extensions.KHR_materials_pbrSpecularGlossiness.specularFactor", vector(3)],
  ["materials.*.extensions.*.clearcoatFactor|clearcoatRoughnessFactor|sheenRoughnessFactor|attenuationDistance", float],
  ["materials.*.extensions.*.sheenColorFactor|attenuationColor", vector(3)],
  [LIGHTS, objects],
  [`${LIGHTS}.*`, having("type")],
  [`${LIGHTS}.*.type`, oneOf("directional", "point", "spot")],
  [`${LIGHTS}.*.color`, vector(3)],
  [`${LIGHTS}.*.intensity|range`, float],
  [`${LIGHTS}.*.spot.innerConeAngle|outerConeAngle`, float],
  ["nodes.*.extensions.KHR_lights_punctual", having("light")],
  [
    "nodes.*.extensions.KHR_lights_punctual.light",
    (value, json) => indexOf("lights")(value, Object(Object(json.extensions).KHR_lights_punctual)),
  ],
  ["meshes.*.primitives", objects],
  ["meshes.*.primitives.*.targets", objects],
  ["meshes.*.primitives.*.attributes.*", indexOf("accessors")],
  ["meshes.*.primitives.*.targets.*.*", indexOf("accessors")],
  ["meshes.*.primitives.*.extensions.KHR_draco_mesh_compression", having("bufferView", "attributes")],
  ["meshes.*.primitives.*.extensions.KHR_draco_mesh_compression.bufferView", indexOf("bufferViews")],
  ["meshes.*.primitives.*.extensions.KHR_draco_mesh_compression.attributes.*", count],
  ["meshes.*.primitives.*.indices", indexOf("accessors")],
  ["meshes.*.primitives.*.material", indexOf("materials")],
  ["meshes.*.primitives.*.mode", oneOf(0, 1, 2, 3, 4, 5, 6)],
  ["meshes|nodes.*.weights.*", float],
  ["nodes.*.translation|scale", vector(3)],
  ["nodes.*.rotation", vector(4)],
  ["nodes.*.matrix", vector(16)],
  ["nodes.*.mesh", indexOf("meshes")],
  ["nodes.*.skin", indexOf("skins")],
  ["nodes.*.extensions.EXT_mesh_gpu_instancing.attributes.*", indexOf("accessors")],
  ["nodes|skins|scenes|meshes.*.children|joints|nodes|weights", list],
  ["nodes|skins|scenes.*.children|joints|nodes.*", indexOf("nodes")],
  ["skins.*", having("joints")],
  ["skins.*.inverseBindMatrices", indexOf("accessors")],
  ["animations.*.samplers|channels", objects],
  ["animations.*.samplers.*", having("input", "output")],
  ["animations.*.samplers.*.input|output", indexOf("accessors")],
  ["animations.*.samplers.*.interpolation", oneOf("STEP", "LINEAR", "CUBICSPLINE")],
  ["animations.*.channels.*", having("sampler", "target")],
  ["animations.*.channels.*.target.node", indexOf("nodes")],
];

/** Refuses JSON that is not glTF 2 or that holds a value of the wrong kind. */
export function checkJson(json: unknown, file: string): asserts json is GLTF.IGLTF {
  const refuse = (problem: string, section?: string): never => {
    throw new OdoriError("format", problem, { file, section });
  };
  if (!isObject(json) || !isObject(json.asset)) return refuse('is JSON, but not glTF: it has no "asset"');
  const { version } = json.asset;
  if (typeof version !== "string" || !/^2(\.|$)/.test(version)) {
    refuse(`is glTF version ${quoted(version)}, and only 2 is read`, "asset");
  }
  for (const [pattern, rule] of RULES) {
    for (const [path, value] of valuesAt(json, pattern.split("."), [])) {
      const expected = rule(value, json as Record<string, unknown[]>);
      if (expected) refuse(`${path.join(".")} must be ${expected}, not ${quoted(value)}`, path[0]);
    }
  }
}

function* valuesAt(value: unknown, pattern: string[], path: string[]): Generator<[string[], unknown]> {
  if (path.length === pattern.length) return yield [path, value];
  if (!(value instanceof Object)) return;
  const step = pattern[path.length];
  for (const key of step === "*" ? Object.keys(value) : step.split("|")) {
    if (Object.hasOwn(value, key)) yield* valuesAt(value[key as keyof object], pattern, [...path, key]);
  }
}
