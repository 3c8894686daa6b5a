import { checkLimit } from "../../limits.ts";
import type { ReadContext } from "../../load_context.ts";
import type { Material } from "../../material.ts";
import { mat4 } from "../../math.ts";
import type { Quat, Vec3 } from "../../math.ts";
import { transformMatrix } from "../../skeleton.ts";
import { readFloats } from "./accessors.ts";
import type { Document, InstancedMesh, Node, Primitive } from "./library.ts";
import type { Surface, Surfaces } from "./materials.ts";
import { placeShape } from "./place_shape.ts";
import type { PlacedShape } from "./place_shape.ts";
import { isFlat, readPrimitive } from "./read_primitive.ts";
import type { NodeSkeleton } from "./skeleton.ts";
import { cornerCountOf, topologyOf, vertexCountOf } from "./topology.ts";

/** One copy of one primitive. */
export interface ScenePrimitive extends PlacedShape {
  readonly node: Node;
  readonly surface: Surface;
  readonly topology: Material["topology"];
  readonly hasNormals: boolean;
  readonly mirroring: Material["mirroring"];
}

/** A copy of a primitive is counted as at least this many vertices, for the memory that it takes besides them. */
const LEAST_PART_VERTICES = 16;

/** Everything that the file's scene draws. */
export function readParts(
  document: Document,
  { skeleton, surfaces }: { skeleton: NodeSkeleton; surfaces: Surfaces },
  context: ReadContext,
): ScenePrimitive[] {
  const nodes = sceneNodes(document).filter((node) => node.getMesh());
  checkTotals(nodes, context);
  return nodes.flatMap((node) => {
    const instances = instanceMatrices(node, context);
    return primitivesOf(node).flatMap((primitive) => {
      const surface = surfaces.of(primitive.getMaterial());
      const shape = readPrimitive(primitive, surface, context);
      const skin = node.getSkin();
      const skinned = skin && shape.influences.length > 0 && skin.listJoints().length > 0;
      const binding = skinned ? skeleton.bindSkin(skin) : skeleton.bindRigid(node);
      const topology = topologyOf(primitive);
      const hasNormals = topology === "triangle-list" || primitive.getAttribute("NORMAL") !== null;
      const mirroring = skeleton.mirroringOf(binding);
      return instances.map((instance) => {
        const matrix = mat4.multiply(binding.matrix, instance);
        return {
          ...placeShape(shape, { ...binding, matrix }, topology),
          node,
          surface,
          topology,
          hasNormals,
          mirroring,
        };
      });
    });
  });
}

/** In the default scene, or else the first, or else the whole file. Depth first, without recursion. */
export function sceneNodes(document: Document): Node[] {
  const root = document.getRoot();
  const scene = root.getDefaultScene() ?? root.listScenes()[0];
  const waiting = (scene?.listChildren() ?? root.listNodes()).filter((node) => !node.getParentNode()).reverse();
  const nodes: Node[] = [];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    nodes.push(node);
    for (const child of node.listChildren().reverse()) waiting.push(child);
  }
  return nodes;
}

function primitivesOf(node: Node): Primitive[] {
  return node.getMesh()!.listPrimitives().filter((primitive) => cornerCountOf(primitive) > 0);
}

/** Nodes may share a mesh, so a small file can describe a vast model. */
function checkTotals(nodes: Node[], context: ReadContext): void {
  const seen = new Set();
  let vertices = 0, bytes = 0;
  for (const node of nodes) {
    const copies = instanceCount(node);
    const least = copies > 1 || seen.has(node.getMesh()) ? LEAST_PART_VERTICES : 0;
    seen.add(node.getMesh());
    for (const primitive of primitivesOf(node)) {
      const corners = cornerCountOf(primitive);
      const used = Math.max(isFlat(primitive) ? corners : Math.min(corners, vertexCountOf(primitive)), least);
      vertices += copies * used;
      bytes += copies * (corners + primitive.listTargets().length * used * 3) * 4;
    }
    checkLimit("vertices", vertices, { ...context, section: "meshes" });
    checkLimit("bytes", bytes, { ...context, section: "meshes" });
  }
}

function instancesOf(node: Node): InstancedMesh | null {
  return node.getExtension<InstancedMesh>("EXT_mesh_gpu_instancing");
}

function instanceCount(node: Node): number {
  return instancesOf(node)?.listAttributes()[0]?.getCount() ?? 1;
}

function instanceMatrices(node: Node, context: ReadContext): Float32Array[] {
  const count = primitivesOf(node).length > 0 ? instanceCount(node) : 0;
  const column = <Value extends number[]>(name: string, fallback: Value): (row: number) => Value => {
    const accessor = instancesOf(node)?.getAttribute(name);
    const width = fallback.length;
    const values = accessor && readFloats(accessor, { name, widths: [width], count }, context);
    return (row) => values ? [...values.subarray(row * width, (row + 1) * width)] as Value : fallback;
  };
  const translation = column<Vec3>("TRANSLATION", [0, 0, 0]);
  const rotation = column<Quat>("ROTATION", [0, 0, 0, 1]);
  const scale = column<Vec3>("SCALE", [1, 1, 1]);
  return Array.from(
    { length: count },
    (_, row) => transformMatrix({ translation: translation(row), rotation: rotation(row), scale: scale(row) }),
  );
}
