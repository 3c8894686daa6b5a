import { OdoriError } from "../../core/errors.ts";
import { TaskQueue } from "../../core/task_queue.ts";
import type { InstanceSet } from "../instances/instance_set.ts";
import { floorRadius } from "../draw/floor.ts";
import { Lighting } from "../draw/lighting.ts";
import { PipelineTable } from "../draw/pipeline_table.ts";
import type { Context } from "../gpu/context.ts";
import { SAMPLES } from "../gpu/layouts.ts";
import type { Size } from "../gpu/resources.ts";
import { EffectChain } from "../post/chain.ts";
import { DEBUG_VIEWS } from "../../core/view.ts";
import type { Scene } from "../scene.ts";
import { DeformPass } from "./deform_pass.ts";
import type { Frame } from "./frame.ts";
import { PicturePasses } from "./picture_passes.ts";
import { ScreensPass } from "./screens_pass.ts";
import { ShadowPass } from "./shadow_pass.ts";

/** A frame that has been submitted. */
export interface Drawn {
  /** Gamma-encoded and premultiplied. */
  readonly picture: GPUTexture;
  readonly drawCalls: number;
  readonly instances: number;
}

/** The fixed list of passes: deform, shadow, screens, and then those that make the picture. */
export class FramePasses {
  readonly #context: Context;
  readonly #instanceSet: InstanceSet;
  readonly #supersample: number;
  readonly #table: PipelineTable;
  readonly #lighting: Lighting;
  readonly #deform: DeformPass;
  readonly #screens: ScreensPass;
  #shadow?: ShadowPass;
  #picture: PicturePasses;
  #chain?: EffectChain;
  /** The kinds of scene that are prepared for one version of the instances, at this size. */
  #prepared = { version: -1, kinds: new Set<string>() };
  readonly #preparations = new TaskQueue();

  constructor(context: Context, instanceSet: InstanceSet, size: Size, supersample: number) {
    this.#context = context;
    this.#instanceSet = instanceSet;
    this.#supersample = supersample;
    this.#table = new PipelineTable(context.pipelines, { color: context.format, samples: SAMPLES });
    this.#lighting = new Lighting(context);
    this.#deform = new DeformPass(context.pipelines);
    this.#screens = new ScreensPass(context, this.#table);
    this.#picture = new PicturePasses(context, this.#table, size, supersample);
  }

  resize(size: Size): void {
    // A chain that is still compiling will go on to bind the old targets.
    const old = this.#picture;
    this.#preparations.run(() => old.destroy());
    this.#picture = new PicturePasses(this.#context, this.#table, size, this.#supersample);
    this.#prepared = { version: -1, kinds: new Set() };
  }

  isPrepared(scene: Scene): boolean {
    const { version, kinds } = this.#prepared;
    return version === this.#instanceSet.survey() && kinds.has(kindOf(scene)) &&
      (scene.effects.length === 0 || !!this.#chain && this.#picture.hasEffectsPrepared(this.#chain, scene));
  }

  /** Prepares for things as they are now. What changes while it waits needs another call. */
  async prepare(scene: Scene): Promise<void> {
    if (scene.view && !DEBUG_VIEWS.includes(scene.view)) {
      throw new OdoriError("usage", `There is no view "${scene.view}". The views are: ${DEBUG_VIEWS.join(", ")}`);
    }
    const instanceSet = this.#instanceSet, version = instanceSet.survey(), kind = kindOf(scene);
    if (this.#prepared.version !== version) this.#prepared = { version, kinds: new Set() };
    const { kinds } = this.#prepared;
    for (const group of instanceSet.groups) group.allocate();
    const jobs = [
      this.#deform.prepare(instanceSet),
      needsShadowMaps(scene) && (this.#shadow ??= new ShadowPass(this.#context, this.#lighting)).prepare(instanceSet),
      !scene.view && this.#screens.prepare(instanceSet, scene),
      this.#picture.prepare(instanceSet, scene),
      scene.effects.length > 0 &&
      this.#picture.prepareEffects(this.#chain ??= new EffectChain(this.#context.device), scene),
    ];
    const settled = Promise.allSettled(jobs);
    this.#preparations.run(() => settled);
    instanceSet.models.fillImages();
    await Promise.all(jobs);
    kinds.add(kind);
  }

  /** Submits a prepared scene, and copies the picture to `canvas` if there is one. */
  draw(scene: Scene, canvas?: GPUTexture): Drawn {
    const { device } = this.#context, instanceSet = this.#instanceSet;
    instanceSet.measure();
    const radius = floorRadius(instanceSet.shown);
    const shadow = needsShadowMaps(scene) ? this.#shadow : undefined;
    const cascades = shadow?.fit(instanceSet, scene) ?? [];
    this.#lighting.write(scene, radius, cascades);
    const frame: Frame = {
      encoder: device.createCommandEncoder(),
      scene,
      instanceSet,
      lighting: shadow?.shadowed ?? this.#lighting.unshadowed,
      reach: instanceSet.shown.length > 0 ? radius + Math.hypot(...instanceSet.bounds) : radius,
      drawCalls: 0,
    };

    shadow?.encode(frame, cascades);
    if (!scene.view) this.#screens.encode(frame);
    const { picture, instances } = this.#picture.encode(frame, scene.effects.length > 0 ? this.#chain : undefined);
    if (canvas) {
      frame.encoder.copyTextureToTexture({ texture: picture }, { texture: canvas }, overlapOf(picture, canvas));
    }
    const deforming = device.createCommandEncoder();
    this.#deform.encode(deforming, instanceSet);
    device.queue.submit([deforming.finish(), frame.encoder.finish()]);
    return { picture, instances, drawCalls: frame.drawCalls };
  }

  /** Stops what is still being prepared. The device frees the rest. */
  destroy(): void {
    this.#chain?.dispose();
  }
}

/** The same for scenes that need the same pipelines and targets, the effects' own aside. */
function kindOf({ shadows, groundShadow, floor, view, effects }: Scene): string {
  return `${shadows} ${groundShadow} ${!!floor} ${view} ${EffectChain.needsSurface(effects)}`;
}

function needsShadowMaps({ shadows, view }: Scene): boolean {
  return view ? view === "shadow-map" : shadows;
}

/** A page may have resized its canvas without telling the renderer yet. */
function overlapOf(a: Size, b: Size): number[] {
  return [Math.min(a.width, b.width), Math.min(a.height, b.height)];
}
