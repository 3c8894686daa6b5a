import { mat4 } from "../../core/math.ts";
import type { Vec4 } from "../../core/math.ts";
import type { InstanceSet } from "../instances/instance_set.ts";
import type { DeferredPass } from "../deferred/deferred_pass.ts";
import { DrawList } from "../draw/draw_list.ts";
import { FLOOR_CORNERS, floorState } from "../draw/floor.ts";
import { sortIntoQueues } from "../draw/queues.ts";
import type { RenderQueue } from "../draw/queues.ts";
import type { Lens } from "../draw/lens.ts";
import { towardsSun } from "../draw/lighting.ts";
import { countInstances, selectDrawSets } from "../draw/select.ts";
import type { DrawSet } from "../draw/select.ts";
import { flattened, outlined, shaded, solidDepth } from "../draw/techniques.ts";
import { View } from "../draw/view.ts";
import type { Context } from "../gpu/context.ts";
import type { PipelineState } from "../gpu/pipelines.ts";
import type { SceneTarget } from "../gpu/scene_target.ts";
import type { LampClusters } from "../lamps/lamp_clusters.ts";
import type { Part } from "../models/part.ts";
import type { WholeScene } from "../scene.ts";
import type { Frame } from "./frame.ts";
import type { RenderPath } from "./render_path.ts";

/** How the scene is drawn with no shadow map, and with them. */
const UNSHADOWED = {
  techniques: [solidDepth, ...shaded({}), outlined],
  floor: floorState({}),
  catcher: floorState({ CATCHER: true }),
};
const SHADOWED = {
  techniques: [solidDepth, ...shaded({ SHADOWS: true }), outlined],
  floor: floorState({ SHADOWS: true, PENUMBRA: true }),
  catcher: floorState({ SHADOWS: true, PENUMBRA: true, CATCHER: true }),
};
const GROUND_TECHNIQUES = [flattened];
/** It lies as far away as can be, and so shows wherever nothing has been drawn. */
const SKY: PipelineState = {
  shader: "skyBackground",
  flags: { BACKGROUND: true },
  buffers: [],
  depth: { depthWriteEnabled: false },
};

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
  readonly #path: RenderPath;
  readonly #target: SceneTarget;
  readonly #role: Role;
  readonly #list: DrawList;
  readonly #clusters?: LampClusters;
  readonly #deferred?: DeferredPass;

  constructor(context: Context, path: RenderPath, target: SceneTarget, role: Role) {
    this.view = new View(context, target);
    this.#path = path;
    this.#target = target;
    this.#role = role;
    this.#list = new DrawList(context.device, path.table);
    this.#clusters = path.LampClusters && new path.LampClusters(context, this.view, path.plan.clustered);
    if (path.DeferredPass && !role.isBackdrop) {
      this.#deferred = new path.DeferredPass(context, target, path.table.flags);
    }
  }

  async prepare(instanceSet: InstanceSet, scene: WholeScene): Promise<void> {
    // MMD's edges draw a part once more, and so does the ground shadow.
    this.#list.reserve(instanceSet.rowCount * (scene.groundShadow ? 3 : 2));
    const { techniques, floor, catcher } = scene.shadows ? SHADOWED : UNSHADOWED;
    const props = [
      ...scene.floor ? [scene.shadowCatcher ? catcher : floor] : [],
      ...scene.showEnvironment ? [SKY] : [],
    ];
    await Promise.all([
      this.#path.table.prepare(instanceSet, scene.groundShadow ? [...techniques, flattened] : techniques, props),
      this.#clusters?.prepare(),
      this.#deferred?.prepare(instanceSet, scene),
    ]);
  }

  /** Draws over the premultiplied colour `clear`, and returns how many instances were in view. */
  encode(frame: Frame, lens: Lens, clear: Vec4): number {
    const { scene, instanceSet } = frame;
    const { techniques, floor, catcher } = scene.shadows ? SHADOWED : UNSHADOWED;
    const drawSets = selectDrawSets(instanceSet, lens);
    const { solid, ordered, blended } = sortIntoQueues(drawSets, (drawSet) => this.#partsOf(drawSet), lens);
    const apart = { surface: techniques.filter((technique) => technique !== outlined), edge: [outlined] };
    const add = (queue: RenderQueue): void =>
      queue.forEach(({ drawSet, part, only, runs }) =>
        this.#list.addPart(drawSet, part, only ? apart[only] : techniques, runs)
      );
    const deferred = this.#deferred;
    if (scene.showEnvironment) this.#list.addProp(SKY, 3);
    add(solid.map((entry) => deferred?.takes(entry.part, entry.drawSet.variant) ? { ...entry, only: "edge" } : entry));
    if (scene.floor) this.#list.addProp(scene.shadowCatcher ? catcher : floor, FLOOR_CORNERS);
    add(ordered);
    if (scene.groundShadow) this.#addGroundShadow(frame, lens);
    add(blended);

    this.view.aim(lens, instanceSet.bounds, clear);
    this.#clusters?.encode(frame);
    deferred?.encodeSurfaces(frame, this.view.bindGroup, solid);
    const keepsDepths = this.#role.isBackdrop || this.#path.plan.haze;
    const pass = deferred?.beginForward(frame) ?? this.#target.begin(frame.encoder, clear, keepsDepths);
    frame.drawCalls += this.#list.finish(pass, [this.view.bindGroup, frame.lighting]);
    deferred?.encodeLighting(frame, this.view.bindGroup);
    return countInstances(drawSets);
  }

  destroy(): void {
    for (const each of [this.view, this.#list, this.#clusters, this.#deferred]) each?.destroy();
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
