import type { Vec4 } from "../../core/math.ts";
import { oncePer } from "../../core/memo.ts";
import type { InstanceSet } from "../instances/instance_set.ts";
import type { InstanceGroup } from "../instances/instance_group.ts";
import { paintedRuns, wireframeRuns } from "../debug/debug_runs.ts";
import { DEBUG_TECHNIQUES, LINES, SHADOW_MAPS, WIRE_BACKING } from "../debug/debug_techniques.ts";
import { bodiesGizmo, poseGizmo, SEGMENT_FLOATS, skeletonGizmo } from "../debug/gizmos.ts";
import type { LineSegment } from "../debug/gizmos.ts";
import { DrawList } from "../draw/draw_list.ts";
import type { Lens } from "../draw/lens.ts";
import { countInstances, selectDrawSets } from "../draw/select.ts";
import type { PipelineTable } from "../draw/pipeline_table.ts";
import { View } from "../draw/view.ts";
import type { Context } from "../gpu/context.ts";
import { writableBuffer, writeBuffer } from "../gpu/resources.ts";
import type { SceneTarget } from "../gpu/scene_target.ts";
import type { Run } from "../models/geometry.ts";
import type { Part } from "../models/part.ts";
import type { DebugView } from "../../core/view.ts";
import type { Scene } from "../scene.ts";
import type { Frame } from "./frame.ts";

/** What one view needs for one group, beyond its parts. */
interface Aids {
  readonly runs?: Map<Part, readonly Run[]>;
  readonly gizmo?: readonly LineSegment[];
}

/** The most segments in a frame. A crowd's further gizmos are left out. */
const MOST_SEGMENTS = 1 << 20;

const aidsOf = oncePer((_: InstanceGroup): Partial<Record<DebugView, Aids>> => ({}));

/** Reads the deformed vertices, the poses or the shadow maps. Writes a debug view in place of the colour pass. */
export class DebugPass {
  readonly #device: GPUDevice;
  readonly #table: PipelineTable;
  readonly #target: SceneTarget;
  readonly #view: View;
  readonly #list: DrawList;
  #lines?: { values: Float32Array; buffer: GPUBuffer };

  constructor(context: Context, table: PipelineTable, target: SceneTarget) {
    this.#device = context.device;
    this.#table = table;
    this.#target = target;
    this.#view = new View(context, target);
    this.#list = new DrawList(context.device, table);
  }

  prepare(instanceSet: InstanceSet, scene: Scene): Promise<void> {
    const view = scene.view!;
    let segments = 0;
    for (const group of instanceSet.groups) {
      const { gizmo = [] } = aidsOf(group)[view] ??= createAids(this.#device, group, view);
      segments += gizmo.length * group.capacity;
    }
    this.#reserveLines(Math.min(segments, MOST_SEGMENTS) * SEGMENT_FLOATS);
    const backing = view === "wireframe" ? WIRE_BACKING : [];
    this.#list.reserve(instanceSet.rowCount * (1 + backing.length));
    const props = view === "shadow-map" ? [SHADOW_MAPS] : segments > 0 ? [LINES] : [];
    return this.#table.prepare(instanceSet, [
      ...backing,
      ...DEBUG_TECHNIQUES.light[view],
      ...DEBUG_TECHNIQUES.dark[view],
    ], props);
  }

  /** Draws over the premultiplied colour `clear`, and returns how many instances were in view. */
  encode(frame: Frame, lens: Lens, clear: Vec4): number {
    const { scene, instanceSet } = frame, view = scene.view!;
    const techniques = DEBUG_TECHNIQUES[isDark(scene.background) ? "dark" : "light"][view];
    const drawSets = selectDrawSets(instanceSet, lens);
    if (view === "wireframe") this.#list.addDrawSets(drawSets, WIRE_BACKING);
    for (const drawSet of drawSets) {
      const { runs } = aidsOf(drawSet.group)[view]!;
      for (const part of drawSet.group.plainParts) this.#list.addPart(drawSet, part, techniques, runs?.get(part));
    }
    this.#addGizmos(instanceSet, view);
    if (view === "shadow-map") this.#list.addProp(SHADOW_MAPS, 3);
    this.#view.aim(lens, instanceSet.bounds);
    frame.drawCalls += this.#list.finish(this.#target.begin(frame.encoder, clear), [
      this.#view.bindGroup,
      frame.lighting,
    ]);
    return countInstances(drawSets);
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

  /** Gizmos are not culled, since a rig may have no mesh to bound it. */
  #addGizmos({ groups }: InstanceSet, view: DebugView): void {
    const { values, buffer } = this.#lines!;
    let end = 0;
    for (const group of groups) {
      const { gizmo = [] } = aidsOf(group)[view]!;
      for (const instance of group.instances) {
        const fits = end + gizmo.length * SEGMENT_FLOATS <= values.length;
        if (fits && instance.visible && instance.pose.visible[0]) end = poseGizmo(gizmo, instance, values, end);
      }
    }
    writeBuffer(this.#device, buffer, values.subarray(0, end));
    if (end > 0) this.#list.addProp(LINES, 4, buffer, end / SEGMENT_FLOATS);
  }
}

function createAids(device: GPUDevice, group: InstanceGroup, view: DebugView): Aids {
  if (view === "wireframe") return { runs: wireframeRuns(device, group) };
  if (view === "bones" || view === "weights") return { runs: paintedRuns(device, group, view) };
  if (view === "skeleton") return { gizmo: skeletonGizmo(group.model) };
  return view === "bodies" ? { gizmo: bodiesGizmo(group.model) } : {};
}

function isDark([red, green, blue, alpha]: Vec4): boolean {
  return alpha > 0.5 && 0.3 * red + 0.59 * green + 0.11 * blue < 0.45;
}
