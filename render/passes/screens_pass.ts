import type { Cast } from "../cast/cast.ts";
import type { Troupe } from "../cast/troupe.ts";
import { cameraLens } from "../draw/lens.ts";
import type { StyleBook } from "../draw/style_book.ts";
import type { Context } from "../gpu/context.ts";
import type { Scene } from "../scene.ts";
import { premultiply } from "./frame.ts";
import type { Frame } from "./frame.ts";
import { ScenePass } from "./scene_pass.ts";

/** Reads what a colour pass does. Writes the picture of each screen that is shown. */
export class ScreensPass {
  readonly #context: Context;
  readonly #book: StyleBook;
  readonly #passes = new WeakMap<Troupe, ScenePass>();

  constructor(context: Context, book: StyleBook) {
    this.#context = context;
    this.#book = book;
  }

  async prepare(cast: Cast, scene: Scene): Promise<void> {
    await Promise.all(cast.troupes.map((troupe) => {
      if (troupe.screenTarget && !this.#passes.has(troupe)) {
        const pass = new ScenePass(this.#context, this.#book, troupe.screenTarget, { isScreen: true });
        this.#passes.set(troupe, troupe.keep(pass));
      }
      return this.#passes.get(troupe)?.prepare(cast, scene);
    }));
  }

  encode(frame: Frame): void {
    // A screen is opaque: a transparent background shows there as black.
    const [red, green, blue] = premultiply(frame.scene.background);
    for (const troupe of frame.cast.troupes) {
      const { screen, screenTarget, copies } = troupe;
      if (!screen || !screenTarget || !copies.some(({ isShown }) => isShown)) continue;
      const lens = cameraLens(screen.camera, screenTarget.width / screenTarget.height, frame.reach);
      this.#passes.get(troupe)!.encode(frame, lens, [red, green, blue, 1]);
    }
  }
}
