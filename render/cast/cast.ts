import { emptyBox } from "../../core/bounds.ts";
import { OdoriError } from "../../core/errors.ts";
import type { Model } from "../../core/model.ts";
import type { Context } from "../gpu/context.ts";
import { Library } from "../models/library.ts";
import type { Instance, Screen } from "../scene.ts";
import type { Copy } from "./copy.ts";
import { Troupe } from "./troupe.ts";

/** Every instance in a renderer, grouped by model. */
export class Cast {
  readonly library: Library;
  readonly troupes: Troupe[] = [];
  /** The copies that this frame shows, whether or not a camera sees them. */
  readonly shown: Copy[] = [];
  /** A box around them. */
  readonly bounds = emptyBox();

  readonly #context: Context;
  readonly #troupeOf = new Map<Instance, Troupe>();
  #version = 0;

  constructor(context: Context, warn: (message: string) => void) {
    this.#context = context;
    this.library = new Library(context, warn);
  }

  /** The most rows that drawing every part of every copy once can take. */
  get rowCount(): number {
    let count = 0;
    for (const { parts, capacity } of this.troupes) for (const { runs } of parts) count += runs.length * capacity;
    return count;
  }

  add(model: Model, screen?: Screen): Instance {
    let troupe = this.troupes.find((each) => each.model === model && each.screen === screen);
    if (!troupe) this.troupes.push(troupe = new Troupe(this.#context, this.library, model, screen));
    const copy = troupe.add();
    this.#troupeOf.set(copy, troupe);
    if (troupe.copies.length > troupe.capacity) this.#version++;
    return copy;
  }

  remove(instance: Instance): void {
    const troupe = this.#troupeOf.get(instance);
    if (!troupe) throw new OdoriError("usage", "Cannot remove an instance that is not in this renderer");
    this.#troupeOf.delete(instance);
    troupe.remove(instance as Copy);
    if (troupe.copies.length > 0) return;
    this.troupes.splice(this.troupes.indexOf(troupe), 1);
    troupe.destroy();
  }

  /** A number that changes whenever the instances come to need more buffers or pipelines. */
  survey(): number {
    for (const { copies, variants } of this.troupes) {
      const known = variants.size;
      for (const copy of copies) variants.add(copy.variant);
      if (variants.size > known) this.#version++;
    }
    return this.#version;
  }

  /** Starts a frame: finds where everything is. */
  measure(): void {
    const { shown, bounds } = this;
    shown.length = 0;
    emptyBox(bounds);
    for (const troupe of this.troupes) {
      troupe.measure();
      for (const copy of troupe.copies) {
        if (!copy.isShown) continue;
        copy.identity = shown.push(copy);
        for (let axis = 0; axis < 3; axis++) {
          bounds[axis] = Math.min(bounds[axis], copy.bounds[axis]);
          bounds[axis + 3] = Math.max(bounds[axis + 3], copy.bounds[axis + 3]);
        }
      }
    }
  }
}
