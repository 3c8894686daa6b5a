import { toGamma } from "../../geometry/color.ts";
import { concatenate } from "../../geometry/rows.ts";
import type { ReadContext } from "../../load_context.ts";
import type { Material } from "../../material.ts";
import type { Morph, MorphAction } from "../../morph.ts";
import { MTOON_MORPH_PLACES } from "../../mtoon.ts";
import type { ScenePrimitive } from "../gltf/scene.ts";
import type { VrmExpression } from "./expressions.ts";

/** What expressions are bound to. */
export interface ExpressionTargets {
  /** The morphs of the file's morph targets. */
  readonly morphs: readonly Morph[];
  /** For each node, the names of its targets' morphs. */
  readonly morphNames: readonly (readonly string[] | undefined)[];
  readonly materials: readonly Material[];
  /** For each of `materials`, the file's material that it came from. */
  readonly sources: readonly number[];
  readonly firstVertices: ReadonlyMap<ScenePrimitive, number>;
}

/** The model's morphs, followed by a group for each expression and the morphs that its colour and UV binds need. */
export function withExpressions(
  expressions: readonly VrmExpression[],
  targets: ExpressionTargets,
  context: ReadContext,
): Morph[] {
  const morphs = [...targets.morphs], indices = new Map(morphs.map(({ name }, index) => [name, index]));
  const lost = new Set<string>();
  for (const expression of expressions) {
    const { name, rules } = expression, lose = (): [] => (lost.add(`"${name}"`), []);
    const offsets = expression.targets.flatMap(({ node, index, weight }) => {
      const morph = indices.get(targets.morphNames[node]?.[index] ?? "");
      return morph === undefined ? lose() : [{ morph, weight }];
    });
    for (const action of [colorAction(expression, targets, lose), uvAction(expression, targets)]) {
      if (action.offsets.length === 0) continue;
      offsets.push({ morph: morphs.length, weight: 1 });
      morphs.push({ name: `${name}/${action.kind}`, englishName: "", panel: 0, ...action });
    }
    morphs.push({ name, englishName: "", panel: panelOf(name), kind: "group", offsets, expression: rules });
  }
  if (lost.size > 0) context.warn(`Left out binds to missing or fixed parts from expressions: ${[...lost].join(", ")}`);
  return morphs;
}

function panelOf(name: string): number {
  return /^(blink|look)/.test(name) ? 2 : /^(aa|ih|ou|ee|oh)$/.test(name) ? 3 : 4;
}

/** Where a colour lies among a material morph's values, and what it is at rest. */
function colorSlot(type: string, material: Material): [at: number, rest: readonly number[]] | undefined {
  if (type === "color") return [0, material.diffuse];
  if (type === "outlineColor") return [11, material.edgeColor.slice(0, 3)];
  const { mtoon, emission } = material, name = type.replace(/Color$/, "") as keyof typeof MTOON_MORPH_PLACES;
  if (mtoon && Object.hasOwn(MTOON_MORPH_PLACES, name)) return [MTOON_MORPH_PLACES[name], { ...mtoon, emission }[name]];
}

function colorAction(
  { colors }: VrmExpression,
  { materials, sources }: ExpressionTargets,
  lose: () => [],
): Extract<MorphAction, { kind: "material" }> {
  const offsets = colors.flatMap(({ material: source, type, value }) =>
    source < 0 ? lose() : [...materials.keys()].filter((index) => sources[index] === source).flatMap((material) => {
      const [at, rest] = colorSlot(type, materials[material]) ?? [];
      if (!rest) return lose();
      const values = new Float32Array(28), target = type === "outlineColor" ? toGamma(value) : value;
      values.set(rest.map((part, channel) => target[channel] - part), at);
      return [{ material, operation: "add" as const, values }];
    })
  );
  return { kind: "material", offsets };
}

/** A bind replaces the material's own scale and offset, which the mesh's UVs already have in them. */
function uvAction({ uvs: binds }: VrmExpression, targets: ExpressionTargets): Extract<MorphAction, { kind: "uv" }> {
  const pieces = binds.flatMap(({ material, scale, offset }) =>
    [...targets.firstVertices].flatMap(([{ surface, uvs }, first]) => {
      const [own] = surface.mappings;
      if (material < 0 || surface.source !== material || !uvs || !own) return [];
      const offsets = uvs.map((moved, at) => {
        const axis = at % 2, stored = own.scale[axis] === 0 ? 0 : (moved - own.offset[axis]) / own.scale[axis];
        return stored * scale[axis] + offset[axis] - moved;
      });
      return [{
        vertices: new Uint32Array(uvs.length / 2).map((_, vertex) => first + vertex),
        offsets: new Float32Array(uvs.length * 2).map((_, at) => at % 4 < 2 ? offsets[(at >> 2) * 2 + at % 4] : 0),
      }];
    })
  );
  return {
    kind: "uv",
    channel: 0,
    vertices: concatenate(Uint32Array, pieces.map(({ vertices }) => vertices)),
    offsets: concatenate(Float32Array, pieces.map(({ offsets }) => offsets)),
  };
}
