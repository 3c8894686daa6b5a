import type { DeferredPass } from "../deferred/deferred_pass.ts";
import { PipelineTable } from "../draw/pipeline_table.ts";
import type { Context } from "../gpu/context.ts";
import { HIGH_RANGE_FORMAT, SAMPLES } from "../gpu/layouts.ts";
import type { createHazePass } from "../lamps/haze_pass.ts";
import type { LampClusters } from "../lamps/lamp_clusters.ts";
import type { SpotShadowPass } from "../lamps/spot_shadow_pass.ts";
import type { withToneMap } from "../post/tone_map.ts";
import type { SkyMap } from "../sky/sky_map.ts";
import type { Tracer } from "../trace/tracer.ts";
import { flagsOf } from "./lighting_plan.ts";
import type { LightingPlan } from "./lighting_plan.ts";

/** The passes that only some scenes have. Each is present if the plan calls for it, and is imported only then. */
interface OptionalPasses {
  readonly SkyMap?: typeof SkyMap;
  readonly SpotShadowPass?: typeof SpotShadowPass;
  readonly LampClusters?: typeof LampClusters;
  readonly DeferredPass?: typeof DeferredPass;
  readonly createHazePass?: typeof createHazePass;
  readonly withToneMap?: typeof withToneMap;
  readonly Tracer?: typeof Tracer;
}

/** A plan, with the code and the pipelines that carry it out. */
export interface RenderPath extends OptionalPasses {
  readonly plan: LightingPlan;
  /** Of the scene's picture, before any effects. */
  readonly format: GPUTextureFormat;
  readonly table: PipelineTable;
}

export function createRenderPath(context: Context, plan: LightingPlan, passes: OptionalPasses = {}): RenderPath {
  const format = plan.highRange ? HIGH_RANGE_FORMAT : context.format;
  const table = new PipelineTable(context.pipelines, { color: format, samples: SAMPLES }, flagsOf(plan));
  return { ...passes, plan, format, table };
}

export async function loadRenderPath(context: Context, plan: LightingPlan): Promise<RenderPath> {
  const modules = await Promise.all([
    plan.environment === "panorama" && import("../sky/sky_map.ts"),
    plan.spotShadows > 0 && import("../lamps/spot_shadow_pass.ts"),
    plan.clustered > 0 && import("../lamps/lamp_clusters.ts"),
    plan.deferred && import("../deferred/deferred_pass.ts"),
    plan.haze && import("../lamps/haze_pass.ts"),
    plan.highRange && import("../post/tone_map.ts"),
    plan.traced && import("../trace/tracer.ts"),
  ]);
  return createRenderPath(context, plan, Object.assign({}, ...modules));
}
