import type { InstanceSet } from "../instances/instance_set.ts";
import type { Pipelines } from "../gpu/pipelines.ts";
import type { Geometry } from "../models/geometry.ts";

/** As in deform.wgsl. */
const WORKGROUP_SIZE = 64;

/** Reads the rest vertices, morphs and poses. Writes the world-space vertices of the instances that have changed. */
export class DeformPass {
  readonly #pipelines: Pipelines;
  readonly #compiled = new WeakMap<Geometry, GPUComputePipeline>();

  constructor(pipelines: Pipelines) {
    this.#pipelines = pipelines;
  }

  async prepare({ groups }: InstanceSet): Promise<void> {
    await Promise.all(groups.map(async ({ resources: { geometry } }) => {
      this.#compiled.set(geometry, await this.#pipelines.deform(geometry.flags));
    }));
  }

  /** Only the instances that the frame's other passes draw are deformed, so this is encoded last and submitted first. */
  encode(encoder: GPUCommandEncoder, { groups }: InstanceSet): void {
    let pass: GPUComputePassEncoder | undefined;
    for (const { batches, resources } of groups) {
      for (const batch of batches) {
        const changed = batch.uploadChanges();
        if (changed === 0) continue;
        pass ??= encoder.beginComputePass();
        pass.setPipeline(this.#compiled.get(resources.geometry)!);
        for (const { writing, vertexCount } of batch.pieces) {
          pass.setBindGroup(0, writing);
          pass.dispatchWorkgroups(Math.ceil(vertexCount / WORKGROUP_SIZE), changed);
        }
      }
    }
    pass?.end();
  }
}
