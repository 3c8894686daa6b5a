import { measureExtents, writeBounds } from "../../core/bounds.ts";
import { OdoriError } from "../../core/errors.ts";
import type { Model } from "../../core/model.ts";
import { restPose } from "../../core/pose.ts";
import type { Pose } from "../../core/pose.ts";
import type { Context } from "../gpu/context.ts";
import { SceneTarget } from "../gpu/scene_target.ts";
import type { ModelCache, ModelResources } from "../models/model_cache.ts";
import { createPart } from "../models/part.ts";
import type { Part } from "../models/part.ts";
import type { Screen } from "../scene.ts";
import { Batch, largestBatch } from "./batch.ts";
import { Renderable } from "./renderable.ts";

const SCREEN_SIDE = 512;

/** All the instances of one model, or of one model that shows one screen. */
export class InstanceGroup {
  readonly model: Model;
  readonly screen?: Screen;
  /** Where the screen's picture is drawn. */
  readonly screenTarget?: SceneTarget;
  /** The materials that have something to draw, in the file's order. */
  readonly parts: readonly Part[];
  /** The same as a screen sees them. Screens show their own textures there, so no picture depends on another. */
  readonly plainParts: readonly Part[];
  readonly resources: ModelResources;
  readonly instances: Renderable[] = [];
  readonly batches: Batch[] = [];
  /** The variants that its instances have had. */
  readonly variants = new Set<number>();

  readonly #context: Context;
  readonly #rest: Pose;
  readonly #kept: { destroy(): void }[] = [];
  #isSeated = true;

  constructor(context: Context, models: ModelCache, model: Model, screen?: Screen) {
    const shown = screen ? screenMaterial(model, screen) : -1;
    this.model = model;
    this.screen = screen;
    this.screenTarget = screen &&
      new SceneTarget(context, { width: screen.width ?? SCREEN_SIDE, height: screen.height ?? SCREEN_SIDE });
    this.#context = context;
    this.#rest = restPose(model);
    writeBounds(this.#rest, measureExtents(model));
    this.resources = models.acquire(model);
    this.plainParts = model.materials.flatMap(({ indexCount }, index) =>
      indexCount > 0 ? createPart(context, this.resources, model, index) : []
    );
    this.parts = this.plainParts.map((part) =>
      part.index === shown ? createPart(context, this.resources, model, shown, this.screenTarget!.view) : part
    );
  }

  /** How many instances the batches have room for. */
  get capacity(): number {
    return this.batches.reduce((sum, { capacity }) => sum + capacity, 0);
  }

  add(): Renderable {
    this.instances.push(new Renderable(this.model, this.#rest));
    this.#isSeated = false;
    return this.instances.at(-1)!;
  }

  remove(instance: Renderable): void {
    this.instances.splice(this.instances.indexOf(instance), 1);
    this.#isSeated = false;
  }

  /** Makes room for every instance. The last batch grows by at least half, so adding one at a time stays linear. */
  allocate(): void {
    const { geometry } = this.resources;
    const largest = largestBatch(this.#context, this.model, geometry);
    while (this.capacity < this.instances.length) {
      const outgrown = this.batches.at(-1)?.capacity !== largest ? this.batches.pop() : undefined;
      outgrown?.destroy();
      const wanted = Math.max(this.instances.length - this.capacity, Math.ceil((outgrown?.capacity ?? 0) * 1.5));
      this.batches.push(new Batch(this.#context, this.model, geometry, Math.min(wanted, largest)));
    }
  }

  /** Starts a frame: gives each instance a slot, and measures it. */
  measure(): void {
    let next = 0;
    for (const batch of this.batches) {
      if (!this.#isSeated) batch.instances = this.instances.slice(next, next += batch.capacity);
      for (let slot = 0; slot < batch.instances.length; slot++) batch.instances[slot].measure(slot);
    }
    this.#isSeated = true;
  }

  /** Ties the life of something that a pass made for it to its own. */
  keep<Resource extends { destroy(): void }>(resource: Resource): Resource {
    this.#kept.push(resource);
    return resource;
  }

  destroy(): void {
    for (const resource of [...this.batches, ...this.#kept]) resource.destroy();
    for (const { uniforms } of new Set([...this.parts, ...this.plainParts])) uniforms.destroy();
    this.screenTarget?.destroy();
    this.resources.release();
  }
}

function screenMaterial({ materials, name }: Model, { material }: Screen): number {
  const index = materials.findIndex((each) =>
    material === undefined || [each.name, each.englishName].includes(material)
  );
  if (index >= 0) return index;
  const names = materials.map((each) => `"${each.name}"`).join(", ") || "none";
  throw new OdoriError(
    "usage",
    `The model "${name}" has no material "${material ?? ""}" for a screen. It has: ${names}`,
  );
}
