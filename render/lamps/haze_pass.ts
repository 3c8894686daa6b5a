import type { Context } from "../gpu/context.ts";
import type { SceneTarget } from "../gpu/scene_target.ts";
import { ScreenPass } from "../passes/screen_pass.ts";
import { SHADER_PARTS } from "../shaders/shaders.ts";
import beams from "./beams.wgsl" with { type: "text" };
import haze from "./haze.wgsl" with { type: "text" };

/** Reads a picture, its depths, the lamps and the spots' shadow maps. Writes the picture with the spots' beams. */
export function createHazePass(context: Context, { view, depths }: SceneTarget): ScreenPass {
  return new ScreenPass(context, SHADER_PARTS.lamps + beams + haze, [
    [view, {}],
    [depths, { sampleType: "depth", multisampled: true }],
  ]);
}
