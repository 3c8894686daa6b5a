import { INSTALL_FFMPEG } from "../../core/ffmpeg.ts";
import { createDance, createDancer, createStage, cube, withMaterial } from "../../mod.ts";
import type { Image } from "../../mod.ts";
import { OLDEST_DENO } from "../deno_version.ts";
import { describeFailure, FAILED_JOB, refuse } from "../failure.ts";
import type { Group } from "../groups.ts";
import { print } from "../terminal.ts";

/** What a check found. Only `failed` stops Odori from drawing. */
interface Finding {
  state: "ok" | "note" | "missing" | "failed";
  text: string;
  remedy?: string;
}

const ENCODERS = {
  libx264: "MP4",
  aac: "sound in MP4",
  "libvpx-vp9": "WebM",
  libopus: "sound in WebM",
  prores_ks: "MOV",
};
const GET_DRIVER = Deno.build.os === "linux"
  ? "Install your graphics card's Vulkan driver, or to draw on the CPU: apt install mesa-vulkan-drivers"
  : "Install or update your graphics card's driver";

const SIDE = 64;

export async function run([{ files }]: Group[]): Promise<void> {
  if (files.length > 0) refuse("doctor takes no file; odori info describes one");
  const checks = {
    Deno: checkDeno,
    Adapter: checkAdapter,
    Drawing: checkDrawing,
    Animation: checkAnimation,
    ffmpeg: checkFfmpeg,
  };
  for (const [name, check] of Object.entries(checks)) {
    const findings = await Promise.try<Finding[], []>(check)
      .catch((error): Finding[] => [{ state: "failed", text: describeFailure(error) }]);
    for (const { state, text, remedy } of findings) {
      print(`${state.padEnd(8)} ${name.padEnd(10)} ${text}`);
      if (remedy) print(`${"".padEnd(20)}${remedy}`);
      if (state === "failed") Deno.exitCode = FAILED_JOB;
    }
  }
}

function checkDeno(): Finding[] {
  return [{ state: "ok", text: `${Deno.version.deno} on ${Deno.build.target} (${OLDEST_DENO} or later is needed)` }];
}

async function checkAdapter(): Promise<Finding[]> {
  // Opening a stage first keeps Mesa quiet, and refuses an adapter that has only part of WebGPU.
  await (await createStage({ width: 1, height: 1, workers: 1 }))[Symbol.asyncDispose]();
  const { info, limits } = await navigator.gpu.requestAdapter({ powerPreference: "high-performance" }) ??
    (await navigator.gpu.requestAdapter({ forceFallbackAdapter: true }))!;
  const text = `${info.description || info.vendor}, with textures of up to ${limits.maxTextureDimension2D} pixels`;
  if (!info.isFallbackAdapter) return [{ state: "ok", text }];
  return [{
    state: "note",
    text,
    remedy: "This draws on the CPU, which is slow. If you have a graphics card, install its driver",
  }];
}

/** A toon cube, whose colour under the default light follows from MMD's formula, on blue. */
async function checkDrawing(): Promise<Finding[]> {
  await using stage = await createStage({ width: SIDE, height: SIDE, workers: 1, background: [0, 0, 1, 1] });
  stage.camera = { position: [0, 0, 5], target: [0, 0, 0], orthographicHeight: 2 };
  await stage.add(
    await withMaterial(cube({ size: 1 }), { shading: "toon", diffuse: [1, 0.5, 0, 1], ambient: [0.2, 0, 0] }),
  );
  const { data } = await stage.capture(0);
  const isInside = (at: number): boolean => Math.abs(at + 0.5 - SIDE / 2) < SIDE / 4;
  const wrong = data.filter((value, at) => {
    const expected = isInside((at >> 2) % SIDE) && isInside(Math.floor(at / 4 / SIDE))
      ? [205, 77, 0, 255]
      : [0, 0, 255, 255];
    return Math.abs(value - expected[at % 4]) > 2;
  }).length;
  if (wrong === 0) return [{ state: "ok", text: "a known scene came out right" }];
  return [{ state: "failed", text: `${wrong} of a known scene's ${data.length} values are wrong`, remedy: GET_DRIVER }];
}

/** The dancer needs a worker, Bullet, skinning and textures. */
async function checkAnimation(): Promise<Finding[]> {
  await using stage = await createStage({ width: SIDE, height: SIDE, workers: 1 });
  await stage.add(createDancer(), { motion: createDance() });
  const pictures: Image[] = await Array.fromAsync(stage.frames([0, 0.5]));
  const changed = pictures[0].data.filter((value, at) => value !== pictures[1].data[at]).length;
  if (changed > SIDE) return [{ state: "ok", text: "the dancer moves, in a worker and with physics" }];
  return [{ state: "failed", text: "the dancer does not move in the picture", remedy: GET_DRIVER }];
}

async function checkFfmpeg(): Promise<Finding[]> {
  const ask = async (flag: string): Promise<string> =>
    new TextDecoder().decode((await new Deno.Command("ffmpeg", { args: [flag], stdin: "null" }).output()).stdout);
  try {
    const version = /version (\S+)/.exec(await ask("-version"))?.[1] ?? "of an unknown version";
    const listed = (await ask("-encoders")).split(/\s+/);
    const encoders = Object.entries(ENCODERS).map(([name, use]): Finding => {
      const text = `encoder ${name}, for ${use}`;
      return listed.includes(name)
        ? { state: "ok", text }
        : { state: "missing", text, remedy: `Get a full build. ${INSTALL_FFMPEG}` };
    });
    return [{ state: "ok", text: version }, ...encoders];
  } catch (error) {
    const remedy = error instanceof Deno.errors.NotCapable ? "Run with --allow-run=ffmpeg" : INSTALL_FFMPEG;
    return [{
      state: "missing",
      text: "it cannot be run, so there is no MP4, WebM or MOV; PNG and GIF do not need it",
      remedy,
    }];
  }
}
