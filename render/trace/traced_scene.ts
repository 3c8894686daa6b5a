import { OdoriError } from "../../core/errors.ts";
import type { Context } from "../gpu/context.ts";
import { DEFORMED_BYTES } from "../gpu/layouts.ts";
import { uploadBuffer, writableBuffer, writeBuffer } from "../gpu/resources.ts";
import { structLayout } from "../gpu/struct_layout.ts";
import type { InstanceGroup } from "../instances/instance_group.ts";
import type { Renderable } from "../instances/renderable.ts";
import { createAtlas } from "./atlas.ts";
import type { Atlas } from "./atlas.ts";
import { buildBvh, LEAF, NO_CHILD } from "./bvh.ts";
import type { Bvh } from "./bvh.ts";
import sceneWgsl from "./scene.wgsl" with { type: "text" };
import { imagesOf, packTracedMaterial, TRACED_MATERIAL } from "./traced_materials.ts";
import type { PlacedPatch } from "./traced_materials.ts";
import { tracedMeshOf } from "./traced_mesh.ts";
import type { TracedMesh } from "./traced_mesh.ts";

const [NODE, TRIANGLE] = ["Node", "Triangle"].map((name) => structLayout(sceneWgsl, name));
const CHILDREN = NODE.offsetOf("children");

/** An instance, and where it lies in the buffers. */
interface Member {
  readonly instance: Renderable;
  readonly mesh: TracedMesh;
  readonly firstVertex: number;
  /** The nodes of its outlines' tree and of its surfaces'. */
  readonly roots: number[];
}

/** A stretch of items. */
export type Span = [first: number, count: number];

/**
 * One cast of instances in the buffers of scene.wgsl. Each instance has a copy of its model's two trees, in world space.
 * Two small trees above them, over the outlines and over the surfaces, are built again for each frame.
 */
export class TracedScene {
  /** Bindings 0 to 4 of scene.wgsl: the nodes, triangles, vertices, tables and materials. */
  readonly buffers: readonly GPUBuffer[];
  readonly atlas: Atlas;
  readonly patches: PlacedPatch[] = [];
  readonly triangleCount: number;
  /** Where the tables list the nodes of each height. */
  readonly levels: readonly Span[];
  /** The nodes that each of the two top trees has room for. */
  readonly topSize: number;
  readonly #device: GPUDevice;
  readonly #members: Member[];

  constructor({ device, storageLimit }: Context, groups: readonly InstanceGroup[]) {
    this.#device = device;
    let vertexCount = 0;
    const members = this.#members = groups.flatMap((group) => {
      const mesh = tracedMeshOf(group);
      return group.instances.map((instance) => ({
        instance,
        mesh,
        roots: [],
        firstVertex: (vertexCount += mesh.vertexCount) - mesh.vertexCount,
      }));
    });
    const sets = members.flatMap(({ mesh }) => mesh.sets), meshes = [...new Set(members.map(({ mesh }) => mesh))];
    this.topSize = Math.max(members.length, 1);
    this.triangleCount = sets.reduce((sum, { corners }) => sum + corners.length / 3, 0);
    const nodeCount = sets.reduce((sum, { bvh }) => sum + bvh.heights.length, 2 * this.topSize);
    const tableSize = meshes.reduce((sum, { paint }) => sum + paint.length, this.triangleCount * 4 + nodeCount);
    const materialCount = sets.reduce((sum, { patches }) => sum + patches.length, 0);
    const sizes = [
      nodeCount * NODE.size,
      this.triangleCount * TRIANGLE.size,
      vertexCount * DEFORMED_BYTES / 4,
      tableSize,
      materialCount * TRACED_MATERIAL.size,
    ];
    if (Math.max(...sizes) * 4 > storageLimit) {
      const [found, most] = [this.triangleCount, Math.floor(this.triangleCount * storageLimit / 4 / Math.max(...sizes))]
        .map((count) => count.toLocaleString("en"));
      throw new OdoriError("limit", `Cannot trace ${found} triangles, outlines included: the GPU holds about ${most}`);
    }

    const nodes = new Uint32Array(sizes[0]), tables = new Uint32Array(tableSize);
    const paints = new Map<TracedMesh, number>();
    meshes.reduce(
      (at, mesh) => (paints.set(mesh, at), tables.set(mesh.paint, at), at + mesh.paint.length),
      this.triangleCount * 4 + nodeCount,
    );
    this.levels = this.#layOut(nodes, tables, paints);
    const { STORAGE } = GPUBufferUsage;
    // A binding must hold at least one item.
    const blank = (index: number): GPUBuffer =>
      writableBuffer(device, Math.max(sizes[index], TRACED_MATERIAL.size) * 4, STORAGE);
    this.buffers = [
      uploadBuffer(device, nodes, STORAGE),
      blank(1),
      blank(2),
      uploadBuffer(device, tables, STORAGE),
      blank(4),
    ];
    this.atlas = createAtlas(
      device,
      new Set(this.patches.flatMap(({ instance, patch }) => imagesOf(instance.model, patch.part))),
    );
  }

  /** Whether it was made for just these instances. */
  holds(groups: readonly InstanceGroup[]): boolean {
    const instances = groups.flatMap(({ instances }) => instances);
    return instances.length === this.#members.length &&
      instances.every((each, i) => each === this.#members[i].instance);
  }

  /** Writes this frame's materials and top trees, and copies its deformed vertices. The boxes have yet to be fitted. */
  load(encoder: GPUCommandEncoder, groups: readonly InstanceGroup[], densities: readonly number[]): void {
    const [nodes, , vertices, , materials] = this.buffers, { atlas } = this;
    const floats = new Float32Array(this.patches.length * TRACED_MATERIAL.size);
    this.patches.forEach((placed, i) =>
      packTracedMaterial(floats, i * TRACED_MATERIAL.size, placed, { atlas, density: densities[i] })
    );
    writeBuffer(this.#device, materials, floats);

    const shown = this.#members.filter(({ instance }) => instance.isShown);
    const bvh = buildBvh(Float32Array.from(shown.flatMap(({ instance }) => [...instance.bounds])));
    const top = new Uint32Array(2 * this.topSize * NODE.size).fill(NO_CHILD);
    for (const set of [0, 1]) writeTree(top, bvh, set * this.topSize, (item) => shown[item].roots[set]);
    writeBuffer(this.#device, nodes, top);

    let at = 0;
    for (const { instances, pieces } of groups.flatMap(({ batches }) => batches)) {
      for (const instance of instances) {
        instance.isDrawn ||= instance.isShown;
        for (const { vertices: source, vertexCount } of pieces) {
          const bytes = vertexCount * DEFORMED_BYTES;
          if (instance.isShown) encoder.copyBufferToBuffer(source, instance.slot * bytes, vertices, at, bytes);
          at += bytes;
        }
      }
    }
  }

  destroy(): void {
    for (const each of [...this.buffers, this.atlas.texture]) each.destroy();
  }

  /** Of triangles at one distance the last is met first, as the last drawn is seen. So all the outlines come first. */
  #layOut(nodes: Uint32Array, tables: Uint32Array, paints: Map<TracedMesh, number>): Span[] {
    const levels: number[][] = [];
    let node = 2 * this.topSize, triangle = 0;
    for (const set of [0, 1]) {
      for (const { instance, mesh, firstVertex, roots } of this.#members) {
        const { patches, corners, bvh } = mesh.sets[set], paint = paints.get(mesh)! - firstVertex * 3;
        writeTree(nodes, bvh, roots[set] = node, (item) => LEAF + triangle + item);
        for (const height of bvh.heights) (levels[height] ??= []).push(node++);
        for (const patch of patches) {
          const material = this.patches.push({ instance, patch, firstTriangle: triangle, paint }) - 1;
          for (let own = patch.firstTriangle; own < patch.firstTriangle + patch.areas.length; own++, triangle++) {
            for (let corner = 0; corner < 3; corner++) {
              tables[triangle * 4 + corner] = firstVertex + corners[own * 3 + corner];
            }
            tables[triangle * 4 + 3] = material;
          }
        }
      }
    }
    let at = triangle * 4;
    return levels.map((level) => (tables.set(level, at), [(at += level.length) - level.length, level.length]));
  }
}

/** Writes a tree's nodes from `first` on. `childOf` gives what stands for each of its items. */
function writeTree(nodes: Uint32Array, { children }: Bvh, first: number, childOf: (item: number) => number): void {
  children.forEach((child, at) => {
    const moved = child === NO_CHILD ? child : child >= LEAF ? childOf(child - LEAF) : first + child;
    nodes[(first + (at >> 2)) * NODE.size + CHILDREN + (at & 3)] = moved;
  });
}
