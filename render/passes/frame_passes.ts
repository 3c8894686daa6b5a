import { OdoriError } from "../../core/errors.ts";
import { TaskQueue } from "../../core/task_queue.ts";
import { DEBUG_VIEWS } from "../../core/view.ts";
import { checkLightSettings } from "../check_settings.ts";
import { LEAST_LAMP_ROOM } from "../draw/lighting.ts";
import type { Context } from "../gpu/context.ts";
import type { Size } from "../gpu/resources.ts";
import type { InstanceSet } from "../instances/instance_set.ts";
import { countLights, isLamp } from "../lamps/lamp_list.ts";
import { EffectChain } from "../post/chain.ts";
import type { WholeScene } from "../scene.ts";
import type { Tracer } from "../trace/tracer.ts";
import { DeformPass } from "./deform_pass.ts";
import type { Frame } from "./frame.ts";
import { LightPasses } from "./light_passes.ts";
import { isSamePlan, PLAIN, planLighting } from "./lighting_plan.ts";
import { PicturePasses } from "./picture_passes.ts";
import { createRenderPath, loadRenderPath } from "./render_path.ts";
import type { RenderPath } from "./render_path.ts";
import { ScreensPass } from "./screens_pass.ts";

/** A frame that has been encoded. */
export interface Drawn {
  readonly commands: GPUCommandBuffer[];
  /** Gamma-encoded and premultiplied. */
  readonly picture: GPUTexture;
  readonly drawCalls: number;
  readonly instances: number;
}

/** The fixed list of passes: deform, those of the light, screens, and then those that make the picture. */
export class FramePasses {
  readonly #context: Context;
  readonly #instanceSet: InstanceSet;
  readonly #supersample: number;
  readonly #deform: DeformPass;
  readonly #light: LightPasses;
  readonly #screens: ScreensPass;
  #size: Size;
  #path: RenderPath;
  #picture: PicturePasses;
  #chain?: EffectChain;
  /** The kinds of scene that are prepared for one version of the instances, at this size and on this path. */
  #prepared = { version: -1, kinds: new Set<string>() };
  readonly #preparations = new TaskQueue();

  constructor(context: Context, instanceSet: InstanceSet, size: Size, supersample: number) {
    this.#context = context;
    this.#instanceSet = instanceSet;
    this.#size = size;
    this.#supersample = supersample;
    this.#path = createRenderPath(context, PLAIN);
    this.#deform = new DeformPass(context.pipelines);
    this.#light = new LightPasses(context);
    this.#screens = new ScreensPass(context);
    this.#picture = new PicturePasses(context, this.#path, size, supersample);
  }

  /** There is one while the scene that was last prepared is traced. */
  get tracer(): Tracer | undefined {
    return this.#picture.tracer;
  }

  resize(size: Size): void {
    this.#size = size;
    this.#rebuild();
  }

  isPrepared(scene: WholeScene): boolean {
    return this.#hasPipelines(scene) && this.#isOnPathOf(scene);
  }

  /**
   * As `isPrepared`, but a scene may also have gained or lost a few plain lamps since. They light `lit` materials at
   * once, and everything else after the next `prepare`.
   */
  canDraw(scene: WholeScene): boolean {
    if (!this.#hasPipelines(scene)) return false;
    if (this.#isOnPathOf(scene)) return true;
    const { plan } = this.#path, wanted = planLighting(scene, this.#instanceSet);
    const isExposed = scene.exposure !== 0 || scene.toneMap !== "none";
    const { hasLamps, clustered, deferred, highRange } = plan;
    return countLights(scene.lights, this.#instanceSet, isLamp) <= (clustered || LEAST_LAMP_ROOM) &&
      isSamePlan(plan, { ...wanted, hasLamps, clustered, deferred, highRange: highRange || isExposed });
  }

  /** Prepares for things as they are now. What changes while it waits needs another call. */
  async prepare(scene: WholeScene): Promise<void> {
    if (scene.view && !DEBUG_VIEWS.includes(scene.view)) {
      throw new OdoriError("usage", `There is no view "${scene.view}". The views are: ${DEBUG_VIEWS.join(", ")}`);
    }
    checkLightSettings(scene);
    if (!this.#isOnPathOf(scene)) {
      this.#path = await loadRenderPath(this.#context, planLighting(scene, this.#instanceSet));
      this.#rebuild();
    }
    const instanceSet = this.#instanceSet, version = instanceSet.survey(), kind = kindOf(scene);
    if (this.#prepared.version !== version) this.#prepared = { version, kinds: new Set() };
    const { kinds } = this.#prepared;
    for (const group of instanceSet.groups) group.allocate();
    const jobs = [
      this.#deform.prepare(instanceSet),
      this.#light.prepare(instanceSet, scene, this.#path),
      !scene.view && this.#screens.prepare(instanceSet, scene, this.#path),
      this.#picture.prepare(instanceSet, scene),
      this.#picture.needsChain(scene) &&
      this.#picture.prepareEffects(this.#chain ??= new EffectChain(this.#context.device), scene),
    ];
    const settled = Promise.allSettled(jobs);
    this.#preparations.run(() => settled);
    await Promise.all([...jobs, instanceSet.models.fillImages()]);
    kinds.add(kind);
  }

  /** Encodes a prepared scene, and copies the picture to `canvas` if there is one. A traced one is made of the samples so far. */
  draw(scene: WholeScene, canvas?: GPUTexture, isTraced = false): Drawn {
    const frame = this.#begin(scene, isTraced);
    if (!scene.view && !isTraced) this.#screens.encode(frame);
    const { picture, instances } = this.#picture.encode(frame, this.#chain, isTraced);
    if (canvas) copyPicture(frame.encoder, picture, canvas);
    return { commands: this.#finish(frame), picture, instances, drawCalls: frame.drawCalls };
  }

  /** Copies the last picture to `canvas` again, if there is one. */
  show({ picture }: Drawn, canvas?: GPUTexture): void {
    if (!canvas) return;
    const { device } = this.#context, encoder = device.createCommandEncoder();
    copyPicture(encoder, picture, canvas);
    device.queue.submit([encoder.finish()]);
  }

  /** Deforms a prepared scene, and gives it to the tracer. */
  loadTracer(scene: WholeScene): void {
    const frame = this.#begin(scene, true);
    this.#picture.loadTracer(frame);
    this.#context.device.queue.submit(this.#finish(frame));
  }

  /** Stops what is still being prepared. The device frees the rest. */
  destroy(): void {
    this.#chain?.dispose();
  }

  #begin(scene: WholeScene, isTraced: boolean): Frame {
    this.#instanceSet.measure();
    return this.#light.begin(this.#instanceSet, scene, isTraced);
  }

  #finish({ encoder }: Frame): GPUCommandBuffer[] {
    const deforming = this.#context.device.createCommandEncoder();
    this.#deform.encode(deforming, this.#instanceSet);
    return [deforming.finish(), encoder.finish()];
  }

  #hasPipelines(scene: WholeScene): boolean {
    const { version, kinds } = this.#prepared;
    return version === this.#instanceSet.survey() && kinds.has(kindOf(scene)) && this.#light.hasSkyOf(scene) &&
      (!this.#picture.needsChain(scene) || !!this.#chain && this.#picture.hasEffectsPrepared(this.#chain, scene));
  }

  #isOnPathOf(scene: WholeScene): boolean {
    return isSamePlan(this.#path.plan, planLighting(scene, this.#instanceSet));
  }

  #rebuild(): void {
    // A chain that is still compiling will go on to bind the old targets.
    const old = this.#picture;
    this.#preparations.run(() => old.destroy());
    this.#picture = new PicturePasses(this.#context, this.#path, this.#size, this.#supersample);
    this.#prepared = { version: -1, kinds: new Set() };
  }
}

/** The same for scenes on one path that need the same pipelines and targets, the effects' own aside. */
function kindOf(scene: WholeScene): string {
  const { shadows, groundShadow, floor, shadowCatcher, environment, showEnvironment, view, effects } = scene;
  return [
    shadows,
    groundShadow,
    !!floor,
    shadowCatcher,
    typeof environment,
    showEnvironment,
    view,
    EffectChain.needsSurface(effects),
  ]
    .join();
}

/** A page may have resized its canvas without telling the renderer yet. */
function copyPicture(encoder: GPUCommandEncoder, from: GPUTexture, to: GPUTexture): void {
  const overlap = [Math.min(from.width, to.width), Math.min(from.height, to.height)];
  encoder.copyTextureToTexture({ texture: from }, { texture: to }, overlap);
}
