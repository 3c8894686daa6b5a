import type { InstanceSet } from "../instances/instance_set.ts";
import type { InstanceGroup } from "../instances/instance_group.ts";
import { cameraLens } from "../draw/lens.ts";
import type { Context } from "../gpu/context.ts";
import type { WholeScene } from "../scene.ts";
import { premultiply } from "./frame.ts";
import type { Frame } from "./frame.ts";
import { createRenderPath } from "./render_path.ts";
import type { RenderPath } from "./render_path.ts";
import { ScenePass } from "./scene_pass.ts";

/** A screen's picture has eight bits, and is lit forward. */
const screenPathOf = (context: Context, { plan, LampClusters }: RenderPath): RenderPath =>
  createRenderPath(context, { ...plan, highRange: false, deferred: false, haze: false }, { LampClusters });

/** Reads what a colour pass does. Writes the picture of each screen that is shown. */
export class ScreensPass {
  readonly #context: Context;
  readonly #passes = new WeakMap<InstanceGroup, { path: RenderPath; pass: ScenePass }>();

  constructor(context: Context) {
    this.#context = context;
  }

  async prepare(instanceSet: InstanceSet, scene: WholeScene, path: RenderPath): Promise<void> {
    await Promise.all(instanceSet.groups.map((group) => {
      const known = this.#passes.get(group);
      if (group.screenTarget && known?.path !== path) {
        if (known) known.pass.destroy();
        else group.keep({ destroy: () => this.#passes.get(group)!.pass.destroy() });
        const pass = new ScenePass(this.#context, screenPathOf(this.#context, path), group.screenTarget, {
          isScreen: true,
        });
        this.#passes.set(group, { path, pass });
      }
      return this.#passes.get(group)?.pass.prepare(instanceSet, scene);
    }));
  }

  encode(frame: Frame): void {
    // A screen is opaque: a transparent background shows there as black.
    const [red, green, blue] = premultiply(frame.scene.background);
    for (const group of frame.instanceSet.groups) {
      const { screen, screenTarget, instances } = group;
      if (!screen || !screenTarget || !instances.some(({ isShown }) => isShown)) continue;
      const lens = cameraLens(screen.camera, screenTarget.width / screenTarget.height, frame.reach);
      this.#passes.get(group)!.pass.encode(frame, lens, [red, green, blue, 1]);
    }
  }
}
