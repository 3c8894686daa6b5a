import { existsSync } from "node:fs";
import { join } from "node:path";
import { createStage, FRAME_RATE, loadModel, OdoriError } from "../../mod.ts";
import type { Stage } from "../../mod.ts";
import { renderToFile } from "../../stage/output/mod.ts";
import { findModels, runBatch } from "../batch.ts";
import type { Item } from "../batch.ts";
import { refuse } from "../failure.ts";
import type { Group } from "../groups.ts";
import { cast, loadMotions, loadOptions, showWarnings } from "../performers.ts";
import { enter, readSettings } from "../scene.ts";
import { warn } from "../terminal.ts";
import type { RenderFlags } from "./render.ts";

const THUMBNAIL = { width: 512, height: 512 };

/** Renders a picture of each model under `folder`, on one stage. `group` holds the motions that they all play. */
export async function renderThumbnails(
  folder: string,
  group: Group,
  flags: RenderFlags & { signal: AbortSignal },
): Promise<void> {
  const { output, frame = 0, size = THUMBNAIL, supersample, shard = { index: 1, count: 1 }, resume, quiet, signal } =
    flags;
  if (/\.(png|gif|mp4|webm)$/i.test(output)) {
    refuse(`${folder} is a folder, so -o must name a folder for the thumbnails`);
  }
  if (flags.frames || flags.audio) refuse("a thumbnail is one frame, with no sound: use --frame N");

  const options = loadOptions(flags, signal);
  const settings = await readSettings(flags, options);
  const motions = (await loadMotions(group.files, options)).map((motion) => (showWarnings(motion), motion.value));
  // The extension stays in the name, since a model often comes as both a PMD and a PMX.
  const pathOf = ({ relative, entry }: Item): string =>
    join(output, `${relative}${entry ? `-${entry.replace(/[\\/]/g, "-")}` : ""}.png`);
  const items = (await findModels(folder, options))
    .filter((item, index) => index % shard.count === shard.index - 1 && !(resume && existsSync(pathOf(item))));

  let current = "";
  await using stages = new AsyncDisposableStack();
  const openStage = async (): Promise<Stage> =>
    stages.use(
      await createStage({
        ...size,
        supersample,
        ...settings,
        workers: 1,
        onWarning: (text) => warn(`${current}: ${text}`),
      }),
    );
  let stage = await openStage();

  await runBatch(items, {
    quiet,
    signal,
    async work(item): Promise<void> {
      const value = await loadModel(current = item.file, { ...options, entry: item.entry });
      showWarnings({ file: item.file, value });
      for (const actor of [...stage.actors]) actor.remove();
      await enter(stage, [cast(value, motions, group.flags)], flags);
      await renderToFile(stage, pathOf(item), { from: frame / FRAME_RATE, signal });
    },
    // A model that takes the device or a worker down with it must not fail those that follow.
    async onFailure(_, error): Promise<void> {
      if (!(error instanceof OdoriError) || (error.code !== "gpu" && error.code !== "worker")) return;
      await stage[Symbol.asyncDispose]();
      stage = await openStage();
    },
  });
}
