import type { ReadContext } from "../../load_context.ts";
import { clamp } from "../../math.ts";
import type { Vec3 } from "../../math.ts";
import type { Bone } from "../../skeleton.ts";
import type { GLTF } from "../gltf/library.ts";
import { indexOf, numberOf, objectAt, objectOf, textOf } from "./json.ts";

/** Gives each node's bone the constraint that the node has. */
export function addConstraints({ nodes = [] }: GLTF.IGLTF, bones: Bone[], context: ReadContext): void {
  const broken = nodes.flatMap(({ extensions }, node) => {
    const given = objectAt(extensions, "VRMC_node_constraint", "constraint");
    const kind = (["roll", "aim", "rotation"] as const).find((each) => each in given);
    if (!kind) return [];
    const { source, weight, rollAxis, aimAxis } = objectOf(given[kind]), from = indexOf(source, nodes.length);
    const named = textOf(rollAxis ?? aimAxis), sign = named.startsWith("Negative") ? -1 : 1;
    const axis = [..."XYZ"].map((letter) => named.endsWith(letter) ? sign : 0) as Vec3;
    if (from < 0 || from === node || (kind !== "rotation" && !axis.some(Boolean))) return [`"${bones[node].name}"`];
    bones[node].constraint = { kind, source: from, axis, weight: clamp(numberOf(weight, 1), 0, 1) };
    return [];
  });
  if (broken.length > 0) {
    context.warn(`Removed constraints with no source or axis from nodes: ${broken.slice(0, 3).join(", ")}`);
  }
}
