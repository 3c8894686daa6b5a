import type { Image } from "../../core/image.ts";
import { defineEffect } from "../../render/post/definition.ts";
import type { EffectProgram } from "../../render/post/definition.ts";
import { effect } from "../../render/post/effect.ts";
import type { Scene } from "../../render/scene.ts";
import type { Backdrop } from "./backdrop.ts";
import wgsl from "./backdrop.wgsl" with { type: "text" };

const DEFINITION = defineEffect({
  name: "backdrop",
  params: {
    picture: { type: "image" },
    color: { type: "color", default: [1, 1, 1] },
    alpha: { type: "number", default: 1, min: 0, max: 1 },
  },
  wgsl,
});

/** Puts a backdrop behind a scene, as an effect, just where the background colour would come in among the others. */
export class BackdropLayer {
  readonly #effect = effect(DEFINITION);
  #shown?: { backdrop: Backdrop; picture: Image };
  #fetching?: Promise<void>;
  #failure?: { error: unknown };

  /** Resolves when `behind` gives the very picture of `time`. */
  async fetch(backdrop: Backdrop, time: number, size: { width: number; height: number }): Promise<void> {
    await this.#fetching;
    const picture = "pictureAt" in backdrop ? await backdrop.pictureAt(time, size) : backdrop;
    this.#shown = { backdrop, picture };
  }

  /** For live play, which never waits: asks for `time` unless an earlier picture is still on its way. */
  request(backdrop: Backdrop, time: number, size: { width: number; height: number }): void {
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) throw failure.error;
    this.#fetching ??= this.fetch(backdrop, time, size).catch((error) => void (this.#failure = { error }))
      .finally(() => this.#fetching = undefined);
  }

  /** The scene with the newest picture behind it, or undefined until there is one. */
  behind(scene: Scene, backdrop: Backdrop): Scene | undefined {
    if (this.#shown?.backdrop !== backdrop) return;
    const [red, green, blue, alpha] = scene.background;
    Object.assign(this.#effect.params, { picture: this.#shown.picture, color: [red, green, blue], alpha });
    const first = scene.effects.findIndex(({ definition }) => !(definition as EffectProgram).skipsBackground);
    const effects = scene.effects.toSpliced(first < 0 ? scene.effects.length : first, 0, this.#effect);
    return { ...scene, background: [0, 0, 0, 0], effects };
  }
}
