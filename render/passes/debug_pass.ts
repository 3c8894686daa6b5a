import type { Vec4 } from "../../core/math.ts";
import { oncePer } from "../../core/memo.ts";
import type { Cast } from "../cast/cast.ts";
import type { Troupe } from "../cast/troupe.ts";
import { paintedRuns, wireframeRuns } from "../debug/debug_runs.ts";
import { DEBUG_STYLES, LINES, SHADOW_MAPS, WIRE_BACKING } from "../debug/debug_styles.ts";
import { bodiesFigure, poseFigure, SEGMENT_FLOATS, skeletonFigure } from "../debug/figures.ts";
import type { Segment } from "../debug/figures.ts";
import { DrawList } from "../draw/draw_list.ts";
import type { Lens } from "../draw/lens.ts";
import { countCopies, selectSquads } from "../draw/select.ts";
import type { StyleBook } from "../draw/style_book.ts";
import { View } from "../draw/view.ts";
import type { Context } from "../gpu/context.ts";
import { writableBuffer, writeBuffer } from "../gpu/resources.ts";
import type { SceneTarget } from "../gpu/scene_target.ts";
import type { Run } from "../models/geometry.ts";
import type { Part } from "../models/part.ts";
import type { DebugView, Scene } from "../scene.ts";
import type { Frame } from "./frame.ts";

/** What one view needs for one troupe, beyond its parts. */
interface Aids {
  readonly runs?: Map<Part, readonly Run[]>;
  readonly figure?: readonly Segment[];
}

/** The most segments in a frame. A crowd's further figures are left out. */
const MOST_SEGMENTS = 1 << 20;

const aidsOf = oncePer((_: Troupe): Partial<Record<DebugView, Aids>> => ({}));

/** Reads the deformed vertices, the poses or the shadow maps. Writes a debug view in place of the colour pass. */
export class DebugPass {
  readonly #device: GPUDevice;
  readonly #book: StyleBook;
  readonly #target: SceneTarget;
  readonly #view: View;
  readonly #list: DrawList;
  #lines?: { values: Float32Array; buffer: GPUBuffer };

  constructor(context: Context, book: StyleBook, target: SceneTarget) {
    this.#device = context.device;
    this.#book = book;
    this.#target = target;
    this.#view = new View(context, target);
    this.#list = new DrawList(context.device, book);
  }

  prepare(cast: Cast, scene: Scene): Promise<void> {
    const view = scene.view!;
    let segments = 0;
    for (const troupe of cast.troupes) {
      const { figure = [] } = aidsOf(troupe)[view] ??= createAids(this.#device, troupe, view);
      segments += figure.length * troupe.capacity;
    }
    this.#reserveLines(Math.min(segments, MOST_SEGMENTS) * SEGMENT_FLOATS);
    const backing = view === "wireframe" ? WIRE_BACKING : [];
    this.#list.reserve(cast.rowCount * (1 + backing.length));
    const props = view === "shadow-map" ? [SHADOW_MAPS] : segments > 0 ? [LINES] : [];
    return this.#book.prepare(cast, [...backing, ...DEBUG_STYLES.light[view], ...DEBUG_STYLES.dark[view]], props);
  }

  /** Draws over the premultiplied colour `clear`, and returns how many copies were in view. */
  encode(frame: Frame, lens: Lens, clear: Vec4): number {
    const { scene, cast } = frame, view = scene.view!;
    const styles = DEBUG_STYLES[isDark(scene.background) ? "dark" : "light"][view];
    const squads = selectSquads(cast, lens);
    if (view === "wireframe") this.#list.addSquads(squads, WIRE_BACKING);
    for (const squad of squads) {
      const { runs } = aidsOf(squad.troupe)[view]!;
      for (const part of squad.troupe.plainParts) this.#list.addPart(squad, part, styles, runs?.get(part));
    }
    this.#addFigures(cast, view);
    if (view === "shadow-map") this.#list.addProp(SHADOW_MAPS, 3);
    this.#view.aim(lens, cast.bounds);
    frame.drawCalls += this.#list.finish(this.#target.begin(frame.encoder, clear), [
      this.#view.bindGroup,
      frame.lighting,
    ]);
    return countCopies(squads);
  }

  destroy(): void {
    this.#view.destroy();
    this.#list.destroy();
    this.#lines?.buffer.destroy();
  }

  #reserveLines(floats: number): void {
    if (this.#lines && this.#lines.values.length >= floats) return;
    this.#lines?.buffer.destroy();
    this.#lines = {
      values: new Float32Array(floats),
      buffer: writableBuffer(this.#device, floats * 4, GPUBufferUsage.VERTEX),
    };
  }

  /** Figures are not culled, since a rig may have no mesh to bound it. */
  #addFigures({ troupes }: Cast, view: DebugView): void {
    const { values, buffer } = this.#lines!;
    let end = 0;
    for (const troupe of troupes) {
      const { figure = [] } = aidsOf(troupe)[view]!;
      for (const copy of troupe.copies) {
        const fits = end + figure.length * SEGMENT_FLOATS <= values.length;
        if (fits && copy.visible && copy.pose.visible[0]) end = poseFigure(figure, copy, values, end);
      }
    }
    writeBuffer(this.#device, buffer, values.subarray(0, end));
    if (end > 0) this.#list.addProp(LINES, 4, buffer, end / SEGMENT_FLOATS);
  }
}

function createAids(device: GPUDevice, troupe: Troupe, view: DebugView): Aids {
  if (view === "wireframe") return { runs: wireframeRuns(device, troupe) };
  if (view === "bones" || view === "weights") return { runs: paintedRuns(device, troupe, view) };
  if (view === "skeleton") return { figure: skeletonFigure(troupe.model) };
  return view === "bodies" ? { figure: bodiesFigure(troupe.model) } : {};
}

function isDark([red, green, blue, alpha]: Vec4): boolean {
  return alpha > 0.5 && 0.3 * red + 0.59 * green + 0.11 * blue < 0.45;
}
