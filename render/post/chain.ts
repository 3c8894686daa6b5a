import { OdoriError } from "../../core/errors.ts";
import { oncePer } from "../../core/memo.ts";
import { compileEffect } from "./compile.ts";
import type { EffectPipelines } from "./compile.ts";
import type { EffectProgram } from "./definition.ts";
import type { Effect } from "./effect.ts";
import type { ChainFrame, ChainImages } from "./inputs.ts";
import { readsSurface } from "./shader.ts";
import type { BackgroundStep, ChainPlace } from "./shader.ts";
import { EffectStep } from "./step.ts";
import { TargetPool } from "./target_pool.ts";
import { FRAME_FLOATS, packFrame, packScene, SCENE_FLOATS, Uniforms } from "./uniforms.ts";

interface Layout {
  readonly images: ChainImages;
  readonly pool: TargetPool;
  readonly steps: EffectStep[];
}

/** Draws one or more effects in order. A frame depends on its own inputs alone. */
export class EffectChain {
  readonly #device: GPUDevice;
  readonly #sampler: GPUSampler;
  readonly #frame: Uniforms;
  readonly #scene: Uniforms;
  readonly #variantsOf = oncePer((_: EffectProgram): Record<string, Promise<EffectPipelines>> => ({}));
  #layout?: Layout;
  #disposed = false;

  constructor(device: GPUDevice) {
    this.#device = device;
    this.#sampler = device.createSampler({ magFilter: "linear", minFilter: "linear" });
    this.#frame = new Uniforms(device, FRAME_FLOATS);
    this.#scene = new Uniforms(device, SCENE_FLOATS);
  }

  /** Whether any of the effects reads `ChainImages.surface`. */
  static needsSurface(effects: readonly Effect[]): boolean {
    return effects.some((effect) => readsSurface(programOf(effect)));
  }

  /** The result over the background: gamma-encoded, premultiplied and filterable. It lasts until the next `prepare`. */
  get output(): GPUTextureView {
    return this.#layout!.steps.at(-1)!.result.view;
  }

  /** Whether `encode` can draw these effects. Of their parameters, only images matter. */
  isPrepared(effects: readonly Effect[], { color, surface }: ChainImages): boolean {
    if (!this.#layout) return false;
    const { images, steps } = this.#layout;
    return images.color === color && images.surface === surface && steps.length === effects.length &&
      steps.every((step, index) => step.suits(effects[index]));
  }

  /** Creates all that these effects need. If it fails, the chain stays as it was. */
  async prepare(effects: readonly Effect[], images: ChainImages): Promise<void> {
    if (this.isPrepared(effects, images)) return;
    const wanted = [...effects];
    const programs = wanted.map(programOf);
    const backgrounds = backgroundSteps(programs);
    const toneMap = programs.findIndex(({ endsHighRange }) => endsHighRange);
    const pipelines = await Promise.all(
      programs.map((program, index) =>
        this.#compile(program, {
          background: backgrounds[index],
          toneMapSide: toneMap < 0 ? 0 : Math.sign(index - toneMap),
        })
      ),
    );
    if (this.#disposed) return;
    const layout: Layout = { images: { ...images }, pool: new TargetPool(this.#device), steps: [] };
    const kept = { bare: backgrounds.indexOf("read"), light: toneMap };
    wanted.forEach((effect, index) => this.#addStep(layout, effect, pipelines[index], kept));
    free(this.#layout);
    this.#layout = layout;
  }

  /** Records prepared effects, creating nothing. Submit the encoder before the next call. */
  encode(encoder: GPUCommandEncoder, effects: readonly Effect[], frame: ChainFrame): GPUTextureView {
    const { images, steps } = this.#layout!;
    packFrame(this.#frame.floats, images, frame.time);
    packScene(this.#scene.floats, frame);
    this.#frame.send();
    this.#scene.send();
    steps.forEach((step, index) => step.encode(encoder, effects[index]));
    return this.output;
  }

  dispose(): void {
    this.#disposed = true;
    free(this.#layout);
    this.#layout = undefined;
    this.#frame.buffer.destroy();
    this.#scene.buffer.destroy();
  }

  #compile(program: EffectProgram, place: ChainPlace): Promise<EffectPipelines> {
    return this.#variantsOf(program)[JSON.stringify(place)] ??= compileEffect(this.#device, program, place);
  }

  /**
   * `kept` has the steps whose sources later ones read too, or -1: the last picture without a background, and the last
   * with light past white.
   */
  #addStep(
    { images, pool, steps }: Layout,
    effect: Effect,
    pipelines: EffectPipelines,
    kept: { bare: number; light: number },
  ): void {
    const sourceOf = (index: number): GPUTextureView => steps[index - 1]?.result.view ?? images.color;
    const index = steps.length;
    const keptSource = (step: number): GPUTextureView => sourceOf(step < 0 ? index : Math.min(index, step));
    const preludeBindings = (params: GPUBuffer): GPUBindingResource[] => [
      { buffer: this.#frame.buffer },
      { buffer: this.#scene.buffer },
      { buffer: params },
      this.#sampler,
      sourceOf(index),
      keptSource(kept.bare),
      images.surface ?? images.color, // No slot may be empty.
      keptSource(kept.light),
    ];
    steps.push(new EffectStep(this.#device, effect, { pipelines, pool, size: images, preludeBindings }));
    if (index > 0 && index !== kept.bare && index !== kept.light) pool.giveBack(steps[index - 1].result);
  }
}

function programOf(effect: Effect): EffectProgram {
  if (effect?.definition) return effect.definition as EffectProgram;
  throw new OdoriError("usage", 'Each of the effects must come from effect(), as in [effect("bloom")]');
}

/** The background goes in as late as it can, so that effects such as bloom can tell the scene from it. */
function backgroundSteps(programs: readonly EffectProgram[]): BackgroundStep[] {
  const first = programs.findIndex(({ skipsBackground }) => !skipsBackground);
  if (first < 0) return programs.map((_, index) => index === programs.length - 1 ? "write" : "later");
  return programs.map((_, index) => index < first ? "later" : index === first ? "read" : "earlier");
}

function free(layout?: Layout): void {
  layout?.pool.dispose();
  for (const step of layout?.steps ?? []) step.dispose();
}
