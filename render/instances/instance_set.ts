import { emptyBox } from "../../core/bounds.ts";
import { OdoriError } from "../../core/errors.ts";
import type { Model } from "../../core/model.ts";
import { pace } from "../../core/pacing.ts";
import type { Context } from "../gpu/context.ts";
import { featuresOf } from "../models/features.ts";
import { ModelCache } from "../models/model_cache.ts";
import type { Instance, Screen } from "../scene.ts";
import type { Renderable } from "./renderable.ts";
import { InstanceGroup } from "./instance_group.ts";

/** Every instance in a renderer, grouped by model. */
export class InstanceSet {
  readonly models: ModelCache;
  readonly groups: InstanceGroup[] = [];
  /** The instances that this frame shows, whether or not a camera sees them. */
  readonly shown: Renderable[] = [];
  /** A box around them. */
  readonly bounds = emptyBox();

  readonly #context: Context;
  readonly #groupOf = new Map<Instance, InstanceGroup>();
  #version = 0;

  constructor(context: Context, warn: (message: string) => void) {
    this.#context = context;
    this.models = new ModelCache(context, warn);
  }

  /** The most rows that drawing every part of every instance once can take. */
  get rowCount(): number {
    let count = 0;
    for (const { parts, capacity } of this.groups) {
      for (const { runs } of parts.flatMap(({ patches }) => patches)) count += runs.length * capacity;
    }
    return count;
  }

  add(model: Model, screen?: Screen): Instance {
    let group = this.groups.find((each) => each.model === model && each.screen === screen);
    if (!group) this.groups.push(group = new InstanceGroup(this.#context, this.models, model, screen));
    const instance = group.add();
    this.#groupOf.set(instance, group);
    if (group.instances.length > group.capacity) this.#version++;
    return instance;
  }

  /** The same a little at a time: the textures' alpha by material, then the mesh, then the rest. It starts hidden. */
  async addPaced(model: Model, screen?: Screen): Promise<Instance> {
    for (const [index, { indexCount }] of model.materials.entries()) {
      await pace();
      if (indexCount > 0) featuresOf(model, index, false);
    }
    await pace();
    const mesh = this.models.acquire(model);
    try {
      await pace();
      return Object.assign(this.add(model, screen), { visible: false });
    } finally {
      mesh.release();
    }
  }

  remove(instance: Instance): void {
    const group = this.#groupOf.get(instance);
    if (!group) throw new OdoriError("usage", "Cannot remove an instance that is not in this renderer");
    this.#groupOf.delete(instance);
    group.remove(instance as Renderable);
    if (group.instances.length > 0) return;
    this.groups.splice(this.groups.indexOf(group), 1);
    group.destroy();
  }

  /** A number that changes whenever the instances come to need more buffers or pipelines. */
  survey(): number {
    for (const { instances, variants } of this.groups) {
      const known = variants.size;
      for (const instance of instances) variants.add(instance.variant);
      if (variants.size > known) this.#version++;
    }
    return this.#version;
  }

  /** Starts a frame: finds where everything is. */
  measure(): void {
    const { shown, bounds } = this;
    shown.length = 0;
    emptyBox(bounds);
    for (const group of this.groups) {
      group.measure();
      for (const instance of group.instances) {
        if (!instance.isShown) continue;
        instance.identity = shown.push(instance);
        for (let axis = 0; axis < 3; axis++) {
          bounds[axis] = Math.min(bounds[axis], instance.bounds[axis]);
          bounds[axis + 3] = Math.max(bounds[axis + 3], instance.bounds[axis + 3]);
        }
      }
    }
  }
}
