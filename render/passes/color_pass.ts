import { mat4 } from "../../core/math.ts";
import type { Vec4 } from "../../core/math.ts";
import type { Cast } from "../cast/cast.ts";
import { DrawList } from "../draw/draw_list.ts";
import { FLOOR_CORNERS, floorRecipe } from "../draw/floor.ts";
import { sortIntoLayers } from "../draw/layers.ts";
import type { Layer } from "../draw/layers.ts";
import type { Lens } from "../draw/lens.ts";
import { towardsSun } from "../draw/lighting.ts";
import { countCopies, selectSquads } from "../draw/select.ts";
import type { Squad } from "../draw/select.ts";
import type { StyleBook } from "../draw/style_book.ts";
import { flattened, outlined, shaded } from "../draw/styles.ts";
import { View } from "../draw/view.ts";
import type { Context } from "../gpu/context.ts";
import type { SceneTarget } from "../gpu/scene_target.ts";
import type { Part } from "../models/part.ts";
import type { Scene } from "../scene.ts";
import type { Frame } from "./frame.ts";

/** How the scene is drawn with no shadow map, and with them. */
const UNSHADOWED = { styles: [...shaded({}), outlined], floor: floorRecipe({}) };
const SHADOWED = {
  styles: [...shaded({ SHADOWS: true }), outlined],
  floor: floorRecipe({ SHADOWS: true, PENUMBRA: true }),
};
const GROUND_STYLES = [flattened];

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
  readonly #book: StyleBook;
  readonly #target: SceneTarget;
  readonly #role: Role;
  readonly #list: DrawList;

  constructor(context: Context, book: StyleBook, target: SceneTarget, role: Role) {
    this.view = new View(context, target);
    this.#book = book;
    this.#target = target;
    this.#role = role;
    this.#list = new DrawList(context.device, book);
  }

  prepare(cast: Cast, scene: Scene): Promise<void> {
    // The ground shadow draws every part a second time.
    this.#list.reserve(cast.rowCount * (scene.groundShadow ? 2 : 1));
    const { styles, floor } = scene.shadows ? SHADOWED : UNSHADOWED;
    return this.#book.prepare(cast, scene.groundShadow ? [...styles, flattened] : styles, scene.floor ? [floor] : []);
  }

  /** Draws over the premultiplied colour `clear`, and returns how many copies were in view. */
  encode(frame: Frame, lens: Lens, clear: Vec4): number {
    const { scene, cast } = frame;
    const { styles, floor } = scene.shadows ? SHADOWED : UNSHADOWED;
    const squads = selectSquads(cast, lens);
    const { solid, ordered, blended } = sortIntoLayers(squads, (squad) => this.#partsOf(squad), lens);
    const add = (layer: Layer): void => layer.forEach(({ squad, part }) => this.#list.addPart(squad, part, styles));
    add(solid);
    if (scene.floor) this.#list.addProp(floor, FLOOR_CORNERS);
    add(ordered);
    if (scene.groundShadow) this.#addGroundShadow(frame, lens);
    add(blended);

    this.view.aim(lens, cast.bounds);
    const pass = this.#target.begin(frame.encoder, clear, this.#role.isBackdrop);
    frame.drawCalls += this.#list.finish(pass, [this.view.bindGroup, frame.lighting]);
    return countCopies(squads);
  }

  destroy(): void {
    this.view.destroy();
    this.#list.destroy();
  }

  #partsOf({ troupe }: Squad): readonly Part[] {
    const parts = this.#role.isScreen ? troupe.plainParts : troupe.parts;
    return this.#role.isBackdrop ? parts.filter(({ shading }) => shading !== "glass") : parts;
  }

  #addGroundShadow({ scene, cast }: Frame, { toView, toClip }: Lens): void {
    const [x, y, z] = towardsSun(scene.sun);
    if (y < LOWEST_SUN) return;
    // A copy may be out of view while its shadow is not.
    const flatten = mat4.identity();
    flatten.set([-x / y, 0, -z / y], 4);
    for (const squad of selectSquads(cast, { toView, toClip: mat4.multiply(toClip, flatten) })) {
      for (const part of squad.troupe.plainParts) this.#list.addPart(squad, part, GROUND_STYLES);
    }
  }
}
