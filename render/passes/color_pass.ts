import { mat4 } from "../../core/math.ts";
import type { Vec4 } from "../../core/math.ts";
import type { InstanceSet } from "../instances/instance_set.ts";
import { DrawList } from "../draw/draw_list.ts";
import { FLOOR_CORNERS, floorState } from "../draw/floor.ts";
import { sortIntoQueues } from "../draw/queues.ts";
import type { RenderQueue } from "../draw/queues.ts";
import type { Lens } from "../draw/lens.ts";
import { towardsSun } from "../draw/lighting.ts";
import { countInstances, selectDrawSets } from "../draw/select.ts";
import type { DrawSet } from "../draw/select.ts";
import type { PipelineTable } from "../draw/pipeline_table.ts";
import { flattened, outlined, shaded } from "../draw/techniques.ts";
import { View } from "../draw/view.ts";
import type { Context } from "../gpu/context.ts";
import type { SceneTarget } from "../gpu/scene_target.ts";
import type { Part } from "../models/part.ts";
import type { Scene } from "../scene.ts";
import type { Frame } from "./frame.ts";

/** How the scene is drawn with no shadow map, and with them. */
const UNSHADOWED = { techniques: [...shaded({}), outlined], floor: floorState({}) };
const SHADOWED = {
  techniques: [...shaded({ SHADOWS: true }), outlined],
  floor: floorState({ SHADOWS: true, PENUMBRA: true }),
};
const GROUND_TECHNIQUES = [flattened];

/** Below this sine of its height, the sun casts no ground shadow. */
const LOWEST_SUN = 0.02;

/** What sets a colour pass apart from the main one. */
export interface Role {
  /** A screen's picture, in which screens show their own textures. */
  readonly isScreen?: boolean;
  /** What glass refracts: the scene without any glass, and its depths. */
  readonly isBackdrop?: boolean;
}

/** Reads the deformed vertices, the shadow maps, the screens' pictures and what glass refracts. Writes a picture. */
export class ColorPass {
  readonly view: View;
  readonly #table: PipelineTable;
  readonly #target: SceneTarget;
  readonly #role: Role;
  readonly #list: DrawList;

  constructor(context: Context, table: PipelineTable, target: SceneTarget, role: Role) {
    this.view = new View(context, target);
    this.#table = table;
    this.#target = target;
    this.#role = role;
    this.#list = new DrawList(context.device, table);
  }

  prepare(instanceSet: InstanceSet, scene: Scene): Promise<void> {
    // MMD's edges draw a part once more, and so does the ground shadow.
    this.#list.reserve(instanceSet.rowCount * (scene.groundShadow ? 3 : 2));
    const { techniques, floor } = scene.shadows ? SHADOWED : UNSHADOWED;
    return this.#table.prepare(
      instanceSet,
      scene.groundShadow ? [...techniques, flattened] : techniques,
      scene.floor ? [floor] : [],
    );
  }

  /** Draws over the premultiplied colour `clear`, and returns how many instances were in view. */
  encode(frame: Frame, lens: Lens, clear: Vec4): number {
    const { scene, instanceSet } = frame;
    const { techniques, floor } = scene.shadows ? SHADOWED : UNSHADOWED;
    const drawSets = selectDrawSets(instanceSet, lens);
    const { solid, ordered, blended } = sortIntoQueues(drawSets, (drawSet) => this.#partsOf(drawSet), lens);
    const apart = { surface: techniques.filter((technique) => technique !== outlined), edge: [outlined] };
    const add = (queue: RenderQueue): void =>
      queue.forEach(({ drawSet, part, only }) => this.#list.addPart(drawSet, part, only ? apart[only] : techniques));
    add(solid);
    if (scene.floor) this.#list.addProp(floor, FLOOR_CORNERS);
    add(ordered);
    if (scene.groundShadow) this.#addGroundShadow(frame, lens);
    add(blended);

    this.view.aim(lens, instanceSet.bounds);
    const pass = this.#target.begin(frame.encoder, clear, this.#role.isBackdrop);
    frame.drawCalls += this.#list.finish(pass, [this.view.bindGroup, frame.lighting]);
    return countInstances(drawSets);
  }

  destroy(): void {
    this.view.destroy();
    this.#list.destroy();
  }

  #partsOf({ group }: DrawSet): readonly Part[] {
    const parts = this.#role.isScreen ? group.plainParts : group.parts;
    return this.#role.isBackdrop ? parts.filter(({ shading }) => shading !== "glass") : parts;
  }

  #addGroundShadow({ scene, instanceSet }: Frame, { toView, toClip }: Lens): void {
    const [x, y, z] = towardsSun(scene.sun);
    if (y < LOWEST_SUN) return;
    // An instance may be out of view while its shadow is not.
    const flatten = mat4.identity();
    flatten.set([-x / y, 0, -z / y], 4);
    for (const drawSet of selectDrawSets(instanceSet, { toView, toClip: mat4.multiply(toClip, flatten) })) {
      for (const part of drawSet.group.plainParts) this.#list.addPart(drawSet, part, GROUND_TECHNIQUES);
    }
  }
}
