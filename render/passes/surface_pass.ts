import type { InstanceSet } from "../instances/instance_set.ts";
import { DrawList } from "../draw/draw_list.ts";
import { FLOOR_CORNERS, floorState } from "../draw/floor.ts";
import type { Lens } from "../draw/lens.ts";
import { selectDrawSets } from "../draw/select.ts";
import { PipelineTable } from "../draw/pipeline_table.ts";
import { surfaced, surfacedOutline } from "../draw/techniques.ts";
import type { Technique } from "../draw/techniques.ts";
import { View } from "../draw/view.ts";
import type { Context } from "../gpu/context.ts";
import { DEPTH_FORMAT } from "../gpu/layouts.ts";
import { createTarget } from "../gpu/resources.ts";
import type { Size } from "../gpu/resources.ts";
import { clearedDepth } from "../gpu/scene_target.ts";
import { SURFACE_FORMAT } from "../post/inputs.ts";
import type { Scene } from "../scene.ts";
import type { Frame } from "./frame.ts";

const FLOOR = floorState({ SURFACE: true });

/** What goes into a surface image. */
interface SurfaceContents {
  readonly techniques: readonly Technique[];
  readonly hasFloor: boolean;
}

const WHOLE_SCENE: SurfaceContents = { techniques: [surfaced, surfacedOutline], hasFloor: true };

/** Reads the deformed vertices. Writes normals and distances, for effects or for glass. */
export class SurfacePass {
  readonly image: GPUTextureView;
  readonly #depths: GPUTextureView;
  readonly #textures: readonly GPUTexture[];
  readonly #contents: SurfaceContents;
  readonly #table: PipelineTable;
  readonly #view: View;
  readonly #list: DrawList;

  constructor(context: Context, size: Size, contents: SurfaceContents = WHOLE_SCENE) {
    this.#contents = contents;
    this.#textures = [SURFACE_FORMAT, DEPTH_FORMAT].map((format) => createTarget(context.device, size, format));
    [this.image, this.#depths] = this.#textures.map((texture) => texture.createView());
    this.#table = new PipelineTable(context.pipelines, { color: SURFACE_FORMAT, samples: 1 });
    this.#view = new View(context, size);
    this.#list = new DrawList(context.device, this.#table);
  }

  prepare(instanceSet: InstanceSet, { floor }: Scene): Promise<void> {
    this.#list.reserve(instanceSet.rowCount);
    return this.#table.prepare(instanceSet, this.#contents.techniques, floor && this.#contents.hasFloor ? [FLOOR] : []);
  }

  encode(frame: Frame, lens: Lens): void {
    this.#view.aim(lens, frame.instanceSet.bounds);
    this.#list.addDrawSets(selectDrawSets(frame.instanceSet, lens), this.#contents.techniques);
    if (frame.scene.floor && this.#contents.hasFloor) this.#list.addProp(FLOOR, FLOOR_CORNERS);
    const pass = frame.encoder.beginRenderPass({
      colorAttachments: [{ view: this.image, loadOp: "clear", storeOp: "store" }],
      depthStencilAttachment: clearedDepth(this.#depths, false),
    });
    frame.drawCalls += this.#list.finish(pass, [this.#view.bindGroup, frame.lighting]);
  }

  destroy(): void {
    for (const resource of [...this.#textures, this.#view, this.#list]) resource.destroy();
  }
}
