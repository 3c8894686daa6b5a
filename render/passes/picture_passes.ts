import type { Vec4 } from "../../core/math.ts";
import type { InstanceSet } from "../instances/instance_set.ts";
import { cameraLens } from "../draw/lens.ts";
import type { Lens } from "../draw/lens.ts";
import type { Context } from "../gpu/context.ts";
import { createTarget } from "../gpu/resources.ts";
import type { Size } from "../gpu/resources.ts";
import { SceneTarget } from "../gpu/scene_target.ts";
import { EffectChain } from "../post/chain.ts";
import type { Effect } from "../post/effect.ts";
import type { ChainImages } from "../post/inputs.ts";
import type { WholeScene } from "../scene.ts";
import type { Tracer } from "../trace/tracer.ts";
import { DebugPass } from "./debug_pass.ts";
import { premultiply } from "./frame.ts";
import type { Frame } from "./frame.ts";
import { ReducePass } from "./reduce_pass.ts";
import type { RenderPath } from "./render_path.ts";
import { ScenePass } from "./scene_pass.ts";
import type { ScreenPass } from "./screen_pass.ts";
import { SurfacePass } from "./surface_pass.ts";

const NOTHING: Vec4 = [0, 0, 0, 0];

/**
 * The passes whose targets have the image's size, in order: colour and haze, or the tracer, or debug; the average of a supersampled
 * picture; and, with effects or a tone map, the surface image, the chain and the copy of its result. Each is made when
 * it is first needed.
 */
export class PicturePasses {
  readonly tracer?: Tracer;
  readonly #context: Context;
  readonly #path: RenderPath;
  readonly #size: Size;
  readonly #target: SceneTarget;
  readonly #color: ScenePass;
  readonly #haze?: { pass: ScreenPass; picture: GPUTexture };
  /** The scene at its supersampled size, with its haze. */
  readonly #image: GPUTextureView;
  readonly #average?: ReducePass;
  #debug?: DebugPass;
  #surface?: SurfacePass;
  #afterEffects?: ReducePass;

  constructor(context: Context, path: RenderPath, { width, height }: Size, supersample: number) {
    const { device } = context, { format } = path, drawn = { width: width * supersample, height: height * supersample };
    this.#context = context;
    this.#path = path;
    this.#size = { width, height };
    this.#target = new SceneTarget({ device, format }, drawn);
    this.#color = new ScenePass(context, path, this.#target);
    this.#haze = path.createHazePass &&
      { pass: path.createHazePass(context, this.#target), picture: createTarget(device, drawn, format) };
    this.#image = this.#haze?.picture.createView() ?? this.#target.view;
    this.tracer = path.Tracer && new path.Tracer(context, drawn, path.plan);
    if (supersample > 1) this.#average = new ReducePass(context, this.#size, supersample, format);
  }

  /** Prepares all but the chain. */
  async prepare(instanceSet: InstanceSet, scene: WholeScene): Promise<void> {
    const { table, format } = this.#path;
    const pass = scene.view ? this.#debug ??= new DebugPass(this.#context, table, this.#target) : this.#color;
    if (EffectChain.needsSurface(scene.effects)) this.#surface ??= new SurfacePass(this.#context, this.#size);
    await Promise.all([
      pass.prepare(instanceSet, scene),
      this.#haze?.pass.prepare(table.flags, format),
      this.tracer?.prepare(instanceSet, scene),
      this.#average?.prepare(this.#image),
      this.#surfaceFor(scene)?.prepare(instanceSet, scene),
    ]);
  }

  needsChain({ effects }: WholeScene): boolean {
    return effects.length > 0 || this.#path.plan.highRange;
  }

  hasEffectsPrepared(chain: EffectChain, scene: WholeScene): boolean {
    return chain.isPrepared(this.#effectsOf(scene), this.#imagesFor(scene)) &&
      !!this.#afterEffects?.isPrepared(chain.output);
  }

  /** Call it once `prepare` has begun. */
  async prepareEffects(chain: EffectChain, scene: WholeScene): Promise<void> {
    const afterEffects = this.#afterEffects ??= new ReducePass(this.#context, this.#size, 1);
    await chain.prepare(this.#effectsOf(scene), this.#imagesFor(scene));
    await afterEffects.prepare(chain.output);
  }

  loadTracer(frame: Frame): void {
    this.tracer!.load(frame, this.#lensOf(frame), this.#clearOf(frame.scene));
  }

  /** Returns the finished picture, drawn or from the tracer's samples so far, and how many instances were in view. */
  encode(frame: Frame, chain: EffectChain | undefined, isTraced: boolean): { picture: GPUTexture; instances: number } {
    const { scene } = frame, hasChain = this.needsChain(scene);
    const lens = this.#lensOf(frame);
    let instances = frame.instanceSet.shown.length;
    if (isTraced) this.tracer!.develop(frame, this.#image);
    else {
      instances = (scene.view ? this.#debug! : this.#color).encode(frame, lens, this.#clearOf(scene));
      this.#haze?.pass.encode(frame, this.#color.view, this.#image);
    }
    this.#average?.encode(frame, this.#image);
    if (hasChain) this.#encodeEffects(frame, lens, chain!);
    return { picture: (hasChain ? this.#afterEffects! : this.#average ?? this.#target).picture, instances };
  }

  destroy(): void {
    const passes = [this.#color, this.tracer, this.#average, this.#debug, this.#surface, this.#afterEffects];
    for (const each of [this.#target, this.#haze?.picture, ...passes]) each?.destroy();
  }

  #lensOf({ scene, reach }: Frame): Lens {
    return cameraLens(scene.camera, this.#size.width / this.#size.height, reach);
  }

  /** A chain adds the background itself, after the tone map. But beams are light that adds to an opaque one. */
  #clearOf(scene: WholeScene): Vec4 {
    const isInScene = !this.needsChain(scene) || this.#haze && scene.background[3] === 1;
    return isInScene ? premultiply(scene.background) : NOTHING;
  }

  #encodeEffects(frame: Frame, lens: Lens, chain: EffectChain): void {
    const { time, focus, sun, background, exposure } = frame.scene;
    this.#surfaceFor(frame.scene)?.encode(frame, lens);
    const result = chain.encode(frame.encoder, this.#effectsOf(frame.scene), {
      time,
      focus,
      sun,
      exposure,
      view: lens.toView,
      projection: lens.projection,
      background: Float32Array.from(premultiply(background)),
    });
    this.#afterEffects!.encode(frame, result);
  }

  #effectsOf({ effects, toneMap }: WholeScene): readonly Effect[] {
    return this.#path.withToneMap?.(effects, toneMap) ?? effects;
  }

  #surfaceFor({ effects }: WholeScene): SurfacePass | undefined {
    return EffectChain.needsSurface(effects) ? this.#surface : undefined;
  }

  #imagesFor(scene: WholeScene): ChainImages {
    return { ...this.#size, color: this.#average?.view ?? this.#image, surface: this.#surfaceFor(scene)?.image };
  }
}
