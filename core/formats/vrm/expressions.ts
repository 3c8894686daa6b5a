// Both versions' expressions, as one plain list.
import { EXPRESSION_NAMES } from "../../humanoid/expressions.ts";
import type { Vec4 } from "../../math.ts";
import type { ExpressionRules } from "../../morph.ts";
import { toLinear } from "../../geometry/color.ts";
import type { GLTF } from "../gltf/library.ts";
import { indexOf, numberOf, numbersOf, objectAt, objectOf, objectsOf, textOf } from "./json.ts";
import type { Unchecked } from "./json.ts";
import { vrmOf } from "./vrm_file.ts";

/** An expression, in terms of the file's nodes and materials. An index is -1 where the file's was wrong. */
export interface VrmExpression {
  readonly name: string;
  readonly rules: ExpressionRules;
  readonly targets: { node: number; index: number; weight: number }[];
  /** `type` is VRM 1's name for the colour, and `value` is linear. */
  readonly colors: { material: number; type: string; value: Vec4 }[];
  readonly uvs: { material: number; scale: [number, number]; offset: [number, number] }[];
}

const OLD_PRESETS: Record<string, string> = {
  ...Object.fromEntries(EXPRESSION_NAMES.map((name) => [name.toLowerCase(), name])),
  a: "aa",
  i: "ih",
  u: "ou",
  e: "ee",
  o: "oh",
  joy: "happy",
  sorrow: "sad",
  fun: "relaxed",
  blink_l: "blinkLeft",
  blink_r: "blinkRight",
};

const OLD_COLORS: Record<string, string> = {
  _Color: "color",
  _EmissionColor: "emissionColor",
  _ShadeColor: "shadeColor",
  _RimColor: "rimColor",
  _OutlineColor: "outlineColor",
};

/** Of two with one name, the first is kept. */
export function readExpressions(json: GLTF.IGLTF): VrmExpression[] {
  const { version, vrm } = vrmOf(json) ?? {};
  const all = version === 0
    ? objectsOf(objectAt(vrm, "blendShapeMaster").blendShapeGroups).map((group) => fromVersion0(group, json))
    : ["preset", "custom"].flatMap((kind) => Object.entries(objectAt(vrm, "expressions", kind)))
      .map(([name, expression]) => fromVersion1(name, objectOf(expression), json));
  return [...Map.groupBy(all.filter(({ name }) => name), ({ name }) => name).values()].map(([first]) => first);
}

function fromVersion1(name: string, expression: Unchecked, { nodes = [], materials = [] }: GLTF.IGLTF): VrmExpression {
  const override = (value: unknown): "block" | "blend" | undefined =>
    value === "block" || value === "blend" ? value : undefined;
  return {
    name,
    rules: {
      binary: expression.isBinary === true,
      mouth: override(expression.overrideMouth),
      blink: override(expression.overrideBlink),
      gaze: override(expression.overrideLookAt),
    },
    targets: objectsOf(expression.morphTargetBinds).map(({ node, index, weight }) => ({
      node: indexOf(node, nodes.length),
      index: indexOf(index, Infinity),
      weight: numberOf(weight, 1),
    })),
    colors: objectsOf(expression.materialColorBinds).map(({ material, type, targetValue }) => ({
      material: indexOf(material, materials.length),
      type: textOf(type),
      value: numbersOf<Vec4>(targetValue, [0, 0, 0, 1]),
    })),
    uvs: objectsOf(expression.textureTransformBinds).map(({ material, scale, offset }) => ({
      material: indexOf(material, materials.length),
      scale: numbersOf<[number, number]>(scale, [1, 1]),
      offset: numbersOf<[number, number]>(offset, [0, 0]),
    })),
  };
}

/** VRM 0 binds meshes and not nodes, counts weights to 100, and keeps Unity's names, gamma and upward V. */
function fromVersion0(group: Unchecked, { nodes = [], materials = [] }: GLTF.IGLTF): VrmExpression {
  const name = textOf(group.name);
  const preset = [textOf(group.presetName), name.toLowerCase()].find((each) => Object.hasOwn(OLD_PRESETS, each));
  const values = objectsOf(group.materialValues).map(({ materialName, propertyName, targetValue }) => ({
    material: materials.findIndex((material) => material.name === materialName),
    property: textOf(propertyName),
    value: numbersOf<Vec4>(targetValue, [0, 0, 0, 1]),
  }));
  return {
    name: preset === undefined ? name : OLD_PRESETS[preset],
    rules: { binary: group.isBinary === true },
    targets: objectsOf(group.binds).flatMap(({ mesh, index, weight }) => {
      const users = [...nodes.keys()].filter((node) => mesh !== undefined && nodes[node].mesh === mesh);
      return (users.length > 0 ? users : [-1])
        .map((node) => ({ node, index: indexOf(index, Infinity), weight: numberOf(weight, 100) / 100 }));
    }),
    colors: values.filter(({ property }) => !property.includes("_ST")).map(({ material, property, value }) => ({
      material,
      type: Object.hasOwn(OLD_COLORS, property) ? OLD_COLORS[property] : property,
      value: property === "_EmissionColor" ? value : toLinear(value),
    })),
    uvs: values.filter(({ property }) => property.startsWith("_MainTex_ST"))
      .map(({ material, value: [width, height, u, v] }) => ({
        material,
        scale: [width, height],
        offset: [u, 1 - v - height],
      })),
  };
}
