import { parseArgs } from "node:util";
import { messageOf } from "../../core/errors.ts";
import { createStage, OdoriError } from "../../mod.ts";
import type { Stage } from "../../mod.ts";
import { renderToFile } from "../../stage/output/mod.ts";

/** Sets a stage. It may return a function, which is then called with the time before each frame. */
export type Build = (stage: Stage) => Promise<((time: number) => void) | void>;

/** What a demo writes when it is given no flags. */
export interface Presentation {
  /** The length of one loop of the GIF, in seconds. At 0, the default, the demo is a PNG. */
  duration?: number;
  /** When the GIF starts, in seconds. Default 0. */
  from?: number;
  width?: number;
  height?: number;
  fps?: number;
}

const USAGE = "Flags: -o FILE, --size WxH, --fps N, --window";

/** Runs a demo: writes it to `out/NAME.gif` or `.png`, or with `--window` plays it live. */
export async function present(name: string, defaults: Presentation, build: Build): Promise<void> {
  const { from = 0, duration = 0 } = defaults;
  const { output = `out/${name}.${duration > 0 ? "gif" : "png"}`, window, width, height, fps } = readFlags(defaults);
  try {
    if (window) {
      const { playInWindow } = await import("../../viewer/mod.ts");
      return await playInWindow(build, { title: `Odori: ${name}`, width, height, duration });
    }
    await using stage = await createStage({ width, height });
    const update = await build(stage) ?? undefined;
    // The frame at `duration` would repeat the first.
    await renderToFile(stage, output, { from, to: from + Math.max(duration - 1 / fps, 0), fps, update });
    console.log(`Wrote ${output}`);
  } catch (error) {
    if (!(error instanceof OdoriError)) throw error;
    console.error(error.message);
    Deno.exit(1);
  }
}

/** The demo's flags, over its defaults. A wrong one ends the program. */
export function readFlags(
  { width = 640, height = 360, fps = 25 }: Presentation = {},
): { output?: string; window?: boolean; width: number; height: number; fps: number } {
  try {
    const { values } = parseArgs({
      args: Deno.args,
      options: {
        output: { type: "string", short: "o" },
        size: { type: "string", default: `${width}x${height}` },
        fps: { type: "string", default: `${fps}` },
        window: { type: "boolean" },
      },
    });
    const size = /^([1-9]\d*)x([1-9]\d*)$/i.exec(values.size);
    if (!size) throw new Error(`"${values.size}" is not a size`);
    if (!(Number(values.fps) > 0)) throw new Error(`"${values.fps}" is not a frame rate`);
    return { ...values, width: Number(size[1]), height: Number(size[2]), fps: Number(values.fps) };
  } catch (error) {
    console.error(`${messageOf(error)}\n${USAGE}`);
    Deno.exit(2);
  }
}
