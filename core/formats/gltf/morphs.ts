import { concatenate } from "../../geometry/rows.ts";
import type { VertexAction } from "../../geometry/vertex_morph.ts";
import type { Morph } from "../../morph.ts";
import type { Node } from "./library.ts";
import type { ScenePrimitive } from "./scene.ts";
import type { NodeSkeleton } from "./skeleton.ts";
import { uniqueNames } from "./unique_names.ts";

/** A model's morphs, and for each node, the names of those that its weights drive. */
export interface Morphs {
  readonly morphs: Morph[];
  readonly names: ReadonlyMap<Node, string[]>;
}

/**
 * One morph for each target of each node. Where nodes share a target's name, as a face and its teeth do, each is
 * called `node/target`, and a group with the plain name drives them all. So is one called whose name is
 * `reserved`.
 */
export function readMorphs(
  firstVertices: ReadonlyMap<ScenePrimitive, number>,
  skeleton: NodeSkeleton,
  reserved: readonly string[],
): Morphs {
  const targets = [...Map.groupBy(firstVertices.keys(), (part) => part.node)].flatMap(([node, parts]) => {
    const given = targetNames(node);
    const weights = node.getWeights().length > 0 ? node.getWeights() : node.getMesh()!.getWeights();
    const count = parts.reduce((most, part) => Math.max(most, part.targets.length), 0);
    return Array.from({ length: count }, (_, index) => {
      const pieces = parts.filter((part) => index < part.targets.length)
        .map((part) => ({ action: part.targets[index], first: firstVertices.get(part)! }));
      return { node, index, label: given[index], restWeight: weights[index] ?? 0, action: joinActions(pieces) };
    });
  });

  const sharers = Map.groupBy(targets.keys(), (morph) => targets[morph].label);
  const unique = uniqueNames();
  reserved.forEach(unique);
  const names = new Map(targets.map(({ node }) => [node, [] as string[]]));
  const morphs = targets.map(({ node, index, label, restWeight, action }): Morph => {
    const alone = label !== undefined && sharers.get(label)!.length === 1 && !reserved.includes(label);
    const name = unique(alone ? label : `${skeleton.boneOf(node).name}/${label ?? index}`);
    names.get(node)!.push(name);
    return { name, englishName: "", panel: 4, restWeight, ...action };
  });
  for (const [label, members] of sharers) {
    if (label === undefined || members.length === 1 || reserved.includes(label)) continue;
    const offsets = members.map((morph) => ({ morph, weight: 1 }));
    morphs.push({ name: unique(label), englishName: "", panel: 4, kind: "group", offsets });
  }
  return { morphs, names };
}

/** By custom these are in the mesh's extras, but VRM exporters put them in the primitive's. */
function targetNames(node: Node): (string | undefined)[] {
  const mesh = node.getMesh()!;
  const names = mesh.getExtras().targetNames ?? mesh.listPrimitives()[0].getExtras().targetNames;
  return Array.isArray(names) ? names.map((name) => typeof name === "string" && name ? name : undefined) : [];
}

function joinActions(pieces: { action: VertexAction; first: number }[]): VertexAction {
  const join = (name: "positions" | "normals" | "tangents" | "colors", width = 3): Float32Array =>
    concatenate(
      Float32Array,
      pieces.map(({ action }) => action[name] ?? new Float32Array(action.vertices.length * width)),
    );
  return {
    kind: "vertex",
    vertices: concatenate(Uint32Array, pieces.map(({ action, first }) => action.vertices.map((at) => at + first))),
    positions: join("positions"),
    ...pieces.some(({ action }) => action.normals) && { normals: join("normals") },
    ...pieces.some(({ action }) => action.tangents) && { tangents: join("tangents") },
    ...pieces.some(({ action }) => action.colors) && { colors: join("colors", 4) },
  };
}
