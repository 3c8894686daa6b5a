import type { Model } from "../../core/model.ts";
import type { Context } from "../gpu/context.ts";
import { DEFORMED_BYTES } from "../gpu/layouts.ts";
import { bindGroup, writableBuffer, writeBuffer } from "../gpu/resources.ts";
import type { Geometry } from "../models/geometry.ts";
import { isMeshMorph } from "../models/morph_table.ts";
import type { Renderable } from "./renderable.ts";

/** One piece of a mesh, deformed for every instance in a batch. */
export interface DeformedPiece {
  readonly vertexCount: number;
  readonly vertices: GPUBuffer;
  /** For the deform pass to write them, and for the other passes to read them. */
  readonly writing: GPUBindGroup;
  readonly reading: GPUBindGroup;
}

// A slot holds one instance's pose, in vec4s: its matrix; the number of active morphs and where they start; the skin
// matrices; and for each active morph, its index in the morph table and its weight.
const HEADER = 16, BONES = 20;

function slotFloats({ bones, morphs }: Model): number {
  return BONES + bones.length * 16 + morphs.length * 4;
}

/** The most instances of a model that one batch can hold within the device's limits. */
export function largestBatch({ device, storageLimit }: Context, model: Model, { pieces }: Geometry): number {
  const bytes = Math.max(slotFloats(model) * 4, ...pieces.map(({ slice }) => slice.vertices.length * DEFORMED_BYTES));
  return Math.max(1, Math.min(Math.floor(storageLimit / bytes), device.limits.maxComputeWorkgroupsPerDimension));
}

/** Instances of one model that are deformed by one dispatch and drawn by one call a material. */
export class Batch {
  readonly capacity: number;
  readonly pieces: readonly DeformedPiece[];
  instances: readonly Renderable[] = [];

  readonly #device: GPUDevice;
  readonly #meshMorphs: readonly number[];
  readonly #slotFloats: number;
  /** What the deformed vertices were last made from. */
  readonly #poses: Float32Array;
  /** For each instance to deform, its slot and where its pose starts. */
  readonly #jobs: Uint32Array;
  readonly #poseBuffer: GPUBuffer;
  readonly #jobBuffer: GPUBuffer;

  constructor({ device, layouts }: Context, model: Model, geometry: Geometry, capacity: number) {
    this.capacity = capacity;
    this.#device = device;
    this.#meshMorphs = model.morphs.flatMap((morph, index) => isMeshMorph(morph) ? index : []);
    this.#slotFloats = slotFloats(model);
    this.#poses = new Float32Array(capacity * this.#slotFloats).fill(NaN);
    this.#jobs = new Uint32Array(capacity * 2);
    this.#poseBuffer = writableBuffer(device, this.#poses.byteLength, GPUBufferUsage.STORAGE);
    this.#jobBuffer = writableBuffer(device, this.#jobs.byteLength, GPUBufferUsage.STORAGE);
    this.pieces = geometry.pieces.map(({ slice, rest, morphs }) => {
      const vertexCount = slice.vertices.length;
      const usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC;
      const vertices = device.createBuffer({ size: capacity * vertexCount * DEFORMED_BYTES, usage });
      const writing = bindGroup(device, layouts.deform, [rest, morphs, this.#poseBuffer, this.#jobBuffer, vertices]);
      return { vertexCount, vertices, writing, reading: bindGroup(device, layouts.vertices, [vertices]) };
    });
  }

  /** Uploads the poses that are drawn in this frame and have changed, and returns how many there are. */
  uploadChanges(): number {
    let count = 0;
    for (const instance of this.instances) {
      if (!instance.isDrawn || !this.#store(instance)) continue;
      this.#jobs[count * 2] = instance.slot;
      this.#jobs[count++ * 2 + 1] = instance.slot * this.#slotFloats / 4;
    }
    if (count === 0) return 0;
    const from = this.#jobs[0] * this.#slotFloats, to = (this.#jobs[count * 2 - 2] + 1) * this.#slotFloats;
    writeBuffer(this.#device, this.#poseBuffer, this.#poses.subarray(from, to), from * 4);
    writeBuffer(this.#device, this.#jobBuffer, this.#jobs.subarray(0, count * 2));
    return count;
  }

  destroy(): void {
    this.#poseBuffer.destroy();
    this.#jobBuffer.destroy();
    for (const { vertices } of this.pieces) vertices.destroy();
  }

  /** Writes an instance's pose to its slot, and returns whether that changed anything. */
  #store({ slot, matrix, pose: { skinMatrices, morphWeights } }: Renderable): boolean {
    const poses = this.#poses, start = slot * this.#slotFloats, morphs = start + BONES + skinMatrices.length;
    let changed = overwrite(poses, start, matrix);
    changed = overwrite(poses, start + BONES, skinMatrices) || changed;
    let active = 0;
    for (let index = 0; index < this.#meshMorphs.length; index++) {
      const weight = morphWeights[this.#meshMorphs[index]];
      if (weight === 0) continue;
      const at = morphs + active++ * 4;
      changed ||= poses[at] !== index || poses[at + 1] !== weight;
      poses[at] = index;
      poses[at + 1] = weight;
    }
    changed ||= poses[start + HEADER] !== active;
    poses[start + HEADER] = active;
    poses[start + HEADER + 1] = (morphs - start) / 4;
    return changed;
  }
}

/** Copies `values` into `target` unless they are there already, and returns whether it did. */
function overwrite(target: Float32Array, at: number, values: Float32Array): boolean {
  let same = 0;
  while (same < values.length && target[at + same] === values[same]) same++;
  if (same < values.length) target.set(values, at);
  return same < values.length;
}
