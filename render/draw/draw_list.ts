import { mat4 } from "../../core/math.ts";
import { DEPTH_FORMAT } from "../gpu/layouts.ts";
import type { PipelineState } from "../gpu/pipelines.ts";
import { MIRRORED } from "../instances/renderable.ts";
import type { Renderable } from "../instances/renderable.ts";
import type { Run } from "../models/geometry.ts";
import type { Part } from "../models/part.ts";
import { InstanceRows } from "./rows.ts";
import type { DrawSet } from "./select.ts";
import type { PipelineTable } from "./pipeline_table.ts";
import type { Technique } from "./techniques.ts";

/** One call: a run of a mesh, or else `vertexCount` vertices that a shader makes up. */
interface Draw {
  readonly pipeline: GPURenderPipeline;
  readonly instances?: GPUBuffer;
  readonly firstInstance: number;
  readonly instanceCount: number;
  readonly vertexCount?: number;
  readonly run?: Run;
  readonly vertices?: GPUBindGroup;
  readonly material?: GPUBindGroup;
}

/**
 * The draw calls of one pass. They are listed afresh for each frame, which is cheap, and recorded into a bundle only
 * when the list changes: poses and cameras change only what is in the buffers.
 */
export class DrawList {
  readonly #device: GPUDevice;
  readonly #table: PipelineTable;
  #rows?: InstanceRows;
  #draws: Draw[] = [];
  #recorded?: { draws: readonly Draw[]; groups: readonly GPUBindGroup[]; bundle: GPURenderBundle };

  constructor(device: GPUDevice, table: PipelineTable) {
    this.#device = device;
    this.#table = table;
  }

  /** Makes room for `rowCount` rows. */
  reserve(rowCount: number): void {
    if (this.#rows && this.#rows.capacity >= rowCount) return;
    const rows = new InstanceRows(this.#device, rowCount);
    this.destroy();
    this.#rows = rows;
  }

  /** Draws a part of a draw set in each of `techniques`. */
  addPart(drawSet: DrawSet, part: Part, techniques: readonly Technique[], runs = part.runs): void {
    const { mirroring } = part.material;
    if (!mirroring) return this.#addRuns(drawSet, part, techniques, runs);
    const { bone, atRest } = mirroring;
    const isTurned = ({ pose }: Renderable): boolean =>
      mat4.determinant(pose.skinMatrices.subarray(bone * 16)) < 0 !== atRest;
    for (const [turned, instances] of Map.groupBy(drawSet.instances, isTurned)) {
      this.#addRuns(
        { ...drawSet, instances, variant: drawSet.variant ^ (turned ? MIRRORED : 0) },
        part,
        techniques,
        runs,
      );
    }
  }

  #addRuns(
    { batch, instances, variant }: DrawSet,
    part: Part,
    techniques: readonly Technique[],
    runs: readonly Run[],
  ): void {
    const rows = this.#rows!;
    if (!techniques.some((technique) => this.#table.forPart(technique, part, variant))) return;
    for (const run of runs) {
      const { vertexCount, reading: vertices } = batch.pieces[run.piece];
      const firstInstance = rows.count;
      for (const instance of instances) rows.add(instance, part, vertexCount);
      const instanceCount = rows.count - firstInstance;
      if (instanceCount === 0) return;
      for (const technique of techniques) {
        const pipeline = this.#table.forPart(technique, part, variant), material = part.bindGroup;
        if (!pipeline) continue;
        this.#draws.push({ pipeline, instances: rows.buffer, firstInstance, instanceCount, run, vertices, material });
      }
    }
  }

  /** Draws every part of the draw sets, in order. */
  addDrawSets(drawSets: readonly DrawSet[], techniques: readonly Technique[]): void {
    for (const drawSet of drawSets) for (const part of drawSet.group.parts) this.addPart(drawSet, part, techniques);
  }

  /** Draws something that is not a mesh. */
  addProp(state: PipelineState, vertexCount: number, instances?: GPUBuffer, instanceCount = 1): void {
    this.#draws.push({ pipeline: this.#table.forProp(state), instances, firstInstance: 0, instanceCount, vertexCount });
  }

  /** Fills and ends `pass` with what was added, under the view's and the lighting's `groups`. Returns the calls made. */
  finish(pass: GPURenderPassEncoder, groups: readonly GPUBindGroup[]): number {
    const draws = this.#draws, last = this.#recorded;
    const isSame = last?.draws.length === draws.length && groups.every((group, i) => group === last.groups[i]) &&
      draws.every((draw, i) => isSameDraw(draw, last.draws[i]));
    if (!isSame) this.#recorded = { draws, groups, bundle: this.#record(groups) };
    this.#rows!.flush();
    this.#draws = [];
    pass.executeBundles([this.#recorded!.bundle]);
    pass.end();
    return draws.length;
  }

  destroy(): void {
    this.#rows?.buffer.destroy();
  }

  #record(groups: readonly GPUBindGroup[]): GPURenderBundle {
    const { color, samples } = this.#table.attachments;
    const bundle = this.#device.createRenderBundleEncoder({
      colorFormats: [color ?? []].flat(),
      depthStencilFormat: DEPTH_FORMAT,
      sampleCount: samples,
    });
    groups.forEach((group, index) => bundle.setBindGroup(index, group));
    for (
      const { pipeline, instances, firstInstance, instanceCount, vertexCount, run, vertices, material } of this.#draws
    ) {
      bundle.setPipeline(pipeline);
      if (instances) bundle.setVertexBuffer(0, instances);
      if (!run) {
        bundle.draw(vertexCount!, instanceCount);
        continue;
      }
      bundle.setBindGroup(2, vertices!);
      bundle.setBindGroup(3, material!);
      bundle.setVertexBuffer(1, run.paint);
      bundle.setIndexBuffer(run.indices, "uint32");
      bundle.drawIndexed(run.indexCount, instanceCount, run.firstIndex, 0, firstInstance);
    }
    return bundle.finish();
  }
}

function isSameDraw(a: Draw, b: Draw): boolean {
  return a.pipeline === b.pipeline && a.instances === b.instances && a.firstInstance === b.firstInstance &&
    a.instanceCount === b.instanceCount && a.run === b.run && a.vertices === b.vertices && a.material === b.material;
}
