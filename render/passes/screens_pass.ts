import type { InstanceSet } from "../instances/instance_set.ts";
import type { InstanceGroup } from "../instances/instance_group.ts";
import { cameraLens } from "../draw/lens.ts";
import type { PipelineTable } from "../draw/pipeline_table.ts";
import type { Context } from "../gpu/context.ts";
import type { Scene } from "../scene.ts";
import { premultiply } from "./frame.ts";
import type { Frame } from "./frame.ts";
import { ScenePass } from "./scene_pass.ts";

/** Reads what a colour pass does. Writes the picture of each screen that is shown. */
export class ScreensPass {
  readonly #context: Context;
  readonly #table: PipelineTable;
  readonly #passes = new WeakMap<InstanceGroup, ScenePass>();

  constructor(context: Context, table: PipelineTable) {
    this.#context = context;
    this.#table = table;
  }

  async prepare(instanceSet: InstanceSet, scene: Scene): Promise<void> {
    await Promise.all(instanceSet.groups.map((group) => {
      if (group.screenTarget && !this.#passes.has(group)) {
        const pass = new ScenePass(this.#context, this.#table, group.screenTarget, { isScreen: true });
        this.#passes.set(group, group.keep(pass));
      }
      return this.#passes.get(group)?.prepare(instanceSet, scene);
    }));
  }

  encode(frame: Frame): void {
    // A screen is opaque: a transparent background shows there as black.
    const [red, green, blue] = premultiply(frame.scene.background);
    for (const group of frame.instanceSet.groups) {
      const { screen, screenTarget, instances } = group;
      if (!screen || !screenTarget || !instances.some(({ isShown }) => isShown)) continue;
      const lens = cameraLens(screen.camera, screenTarget.width / screenTarget.height, frame.reach);
      this.#passes.get(group)!.encode(frame, lens, [red, green, blue, 1]);
    }
  }
}
