import { openInBrowser, playInWindow, serveViewer } from "../../viewer/mod.ts";
import { refuse } from "../failure.ts";
import { modelFlags, sceneFlags } from "../flags.ts";
import type { LoadFlags, SceneFlags } from "../flags.ts";
import type { Group } from "../groups.ts";
import { interruptionSignal } from "../interruption.ts";
import { loadOptions, loadPerformers } from "../performers.ts";
import { enter, readSettings } from "../scene.ts";
import { print, say, warn } from "../terminal.ts";

interface ViewFlags extends LoadFlags, SceneFlags {
  window?: boolean;
  size?: { width: number; height: number };
  port?: number;
  open: boolean;
  audio?: string;
}

/** Ctrl-C is how a viewer is meant to end, so here it is no failure. */
export function run(groups: Group[], flags: ViewFlags): Promise<void> {
  return (flags.window ? showWindow : showPage)(groups, flags, interruptionSignal());
}

async function showPage(groups: Group[], flags: ViewFlags, signal: AbortSignal): Promise<void> {
  refuseWindowFlags(flags);
  const { port, open, audio, camera } = flags;
  const files = [...groups.flatMap(({ files }) => files), camera, audio].filter((file) => file !== undefined);
  await using viewer = await serveViewer(files, { ...loadOptions(flags, signal), port, onWarning: warn });
  print(viewer.url);
  say(`${open && openInBrowser(viewer.url) ? "Opened the viewer" : "Open this address"} in a browser. Ctrl-C ends it.`);
  await viewer.finished;
}

/** The page has its own controls for all of these. It takes further models and a camera VMD as files. */
function refuseWindowFlags(flags: ViewFlags): void {
  const given: Record<string, unknown> = { ...flags, add: undefined };
  if (flags.camera?.includes(".")) delete given.camera;
  const stray = [...modelFlags(), ...sceneFlags()].find((option) => {
    return given[option.attributeName()] !== (option.negate ? true : undefined);
  });
  if (stray || flags.size) {
    refuse(`${stray?.long ?? "--size"} needs --window; in the browser, use the page's own controls`);
  }
}

async function showWindow(groups: Group[], flags: ViewFlags, signal: AbortSignal): Promise<void> {
  const options = loadOptions(flags, signal);
  const settings = await readSettings(flags, options);
  // A looping model repeats by itself, and more smoothly than when the clock starts again.
  const loops = groups.every(({ files, flags }) => flags.loop || files.length === 0);
  await playInWindow(async (stage) => {
    Object.assign(stage, settings);
    await enter(stage, await loadPerformers(groups, options), flags);
  }, { ...flags.size, duration: loops ? 0 : undefined, signal });
}
