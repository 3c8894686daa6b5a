import { pace } from "../../core/pacing.ts";
import type { InstanceSet } from "../instances/instance_set.ts";
import { MIRRORED } from "../instances/renderable.ts";
import type { Attachments, Pipelines, PipelineState } from "../gpu/pipelines.ts";
import type { Flags } from "../gpu/specialise.ts";
import type { Part } from "../models/part.ts";
import type { Technique } from "./techniques.ts";

/** The compiled pipelines of one kind of pass, for a frame to look up without waiting. */
export class PipelineTable {
  readonly attachments: Attachments;
  /** Those of the lighting, which every one of its shaders gets. */
  readonly flags: Flags;
  readonly #pipelines: Pipelines;
  readonly #forParts = new WeakMap<Part, Map<Technique, GPURenderPipeline[]>>();
  readonly #forProps = new Map<PipelineState, GPURenderPipeline>();

  constructor(pipelines: Pipelines, attachments: Attachments, flags: Flags = {}) {
    this.flags = flags;
    this.#pipelines = pipelines;
    this.attachments = attachments;
  }

  /** Compiles `techniques` for every part and variant in the instances, and the states of `props`, which are not meshes. */
  async prepare(
    instanceSet: InstanceSet,
    techniques: readonly Technique[],
    props: readonly PipelineState[] = [],
  ): Promise<void> {
    const jobs: Promise<unknown>[] = [];
    // A job may fail before all have been started and awaited.
    const start = (job: Promise<unknown>): void => void (jobs.push(job), job.catch(() => {}));
    for (const state of props) start(this.#draw(state).then((pipeline) => this.#forProps.set(state, pipeline)));
    for (const { parts, plainParts, variants } of [...instanceSet.groups]) {
      for (const part of new Set([...parts, ...plainParts])) {
        await pace();
        const turned = part.material.mirroring ? [...variants].map((variant) => variant ^ MIRRORED) : [];
        for (const variant of new Set([...variants, ...turned])) {
          for (const technique of techniques) start(this.#compile(technique, part, variant));
        }
      }
    }
    await Promise.all(jobs);
  }

  /** Nothing if the technique does not draw the part. */
  forPart(technique: Technique, part: Part, variant: number): GPURenderPipeline | undefined {
    return this.#forParts.get(part)?.get(technique)?.[variant];
  }

  forProp(state: PipelineState): GPURenderPipeline {
    return this.#forProps.get(state)!;
  }

  #draw(state: PipelineState): Promise<GPURenderPipeline> {
    return this.#pipelines.draw({ ...state, flags: { ...this.flags, ...state.flags } }, this.attachments);
  }

  async #compile(technique: Technique, part: Part, variant: number): Promise<void> {
    const state = this.forPart(technique, part, variant) ? undefined : technique(part, variant, this.flags);
    if (!state) return;
    const pipeline = await this.#draw(state);
    const techniques = this.#forParts.get(part) ?? new Map<Technique, GPURenderPipeline[]>();
    const variants = techniques.get(technique) ?? [];
    variants[variant] = pipeline;
    this.#forParts.set(part, techniques.set(technique, variants));
  }
}
