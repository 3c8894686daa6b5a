import type { Vec4 } from "../../core/math.ts";
import type { InstanceSet } from "../instances/instance_set.ts";
import { cameraLens } from "../draw/lens.ts";
import type { Lens } from "../draw/lens.ts";
import type { PipelineTable } from "../draw/pipeline_table.ts";
import type { Context } from "../gpu/context.ts";
import type { Size } from "../gpu/resources.ts";
import { SceneTarget } from "../gpu/scene_target.ts";
import { EffectChain } from "../post/chain.ts";
import type { ChainImages } from "../post/inputs.ts";
import type { Scene } from "../scene.ts";
import { DebugPass } from "./debug_pass.ts";
import { premultiply } from "./frame.ts";
import type { Frame } from "./frame.ts";
import { ReducePass } from "./reduce_pass.ts";
import { ScenePass } from "./scene_pass.ts";
import { SurfacePass } from "./surface_pass.ts";

const NOTHING: Vec4 = [0, 0, 0, 0];

/**
 * The passes whose targets have the image's size, in order: colour or debug; the average of a supersampled picture;
 * and, with effects, the surface image, the chain and the copy of its result. Each is made when it is first needed.
 */
export class PicturePasses {
  readonly #context: Context;
  readonly #table: PipelineTable;
  readonly #size: Size;
  readonly #target: SceneTarget;
  readonly #color: ScenePass;
  readonly #average?: ReducePass;
  #debug?: DebugPass;
  #surface?: SurfacePass;
  #afterEffects?: ReducePass;

  constructor(context: Context, table: PipelineTable, { width, height }: Size, supersample: number) {
    this.#context = context;
    this.#table = table;
    this.#size = { width, height };
    this.#target = new SceneTarget(context, { width: width * supersample, height: height * supersample });
    this.#color = new ScenePass(context, table, this.#target);
    if (supersample > 1) this.#average = new ReducePass(context, this.#size, supersample);
  }

  /** Prepares all but the chain. */
  async prepare(instanceSet: InstanceSet, scene: Scene): Promise<void> {
    const pass = scene.view ? this.#debug ??= new DebugPass(this.#context, this.#table, this.#target) : this.#color;
    if (EffectChain.needsSurface(scene.effects)) this.#surface ??= new SurfacePass(this.#context, this.#size);
    await Promise.all([
      pass.prepare(instanceSet, scene),
      this.#average?.prepare(this.#target.view),
      this.#surfaceFor(scene)?.prepare(instanceSet, scene),
    ]);
  }

  hasEffectsPrepared(chain: EffectChain, scene: Scene): boolean {
    return chain.isPrepared(scene.effects, this.#imagesFor(scene)) && !!this.#afterEffects?.isPrepared(chain.output);
  }

  /** Call it once `prepare` has begun. */
  async prepareEffects(chain: EffectChain, scene: Scene): Promise<void> {
    const afterEffects = this.#afterEffects ??= new ReducePass(this.#context, this.#size, 1);
    await chain.prepare(scene.effects, this.#imagesFor(scene));
    await afterEffects.prepare(chain.output);
  }

  /** Returns the finished picture, and how many instances were in view. `chain` is given only if there are effects. */
  encode(frame: Frame, chain?: EffectChain): { picture: GPUTexture; instances: number } {
    const { scene } = frame;
    const lens = cameraLens(scene.camera, this.#size.width / this.#size.height, frame.reach);
    const pass = scene.view ? this.#debug! : this.#color;
    const instances = pass.encode(frame, lens, chain ? NOTHING : premultiply(scene.background));
    this.#average?.encode(frame, this.#target.view);
    if (chain) this.#encodeEffects(frame, lens, chain);
    return { picture: (chain ? this.#afterEffects! : this.#average ?? this.#target).picture, instances };
  }

  destroy(): void {
    for (const each of [this.#target, this.#color, this.#average, this.#debug, this.#surface, this.#afterEffects]) {
      each?.destroy();
    }
  }

  #encodeEffects(frame: Frame, lens: Lens, chain: EffectChain): void {
    const { effects, time, focus, sun, background } = frame.scene;
    this.#surfaceFor(frame.scene)?.encode(frame, lens);
    const result = chain.encode(frame.encoder, effects, {
      time,
      focus,
      sun,
      view: lens.toView,
      projection: lens.projection,
      background: Float32Array.from(premultiply(background)),
    });
    this.#afterEffects!.encode(frame, result);
  }

  #surfaceFor({ effects }: Scene): SurfacePass | undefined {
    return EffectChain.needsSurface(effects) ? this.#surface : undefined;
  }

  #imagesFor(scene: Scene): ChainImages {
    return { ...this.#size, color: (this.#average ?? this.#target).view, surface: this.#surfaceFor(scene)?.image };
  }
}
