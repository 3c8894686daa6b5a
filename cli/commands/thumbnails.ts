import { existsSync } from "node:fs";
import { join } from "node:path";
import { SceneFiles } from "../../core/scene/mod.ts";
import { createStage, encodePng, OdoriError, openScene } from "../../mod.ts";
import type { Stage } from "../../mod.ts";
import { saveFile } from "../../stage/output/mod.ts";
import { ImagePool } from "../../workers/image_pool.ts";
import { findModels, runBatch } from "../batch.ts";
import type { Item } from "../batch.ts";
import { describe, sceneFiles } from "../describe.ts";
import { refuse } from "../failure.ts";
import { loadOptions } from "../flags.ts";
import type { Group } from "../groups.ts";
import { kindOfOutput } from "../render_flags.ts";
import type { RenderFlags } from "../render_flags.ts";
import { warn } from "../terminal.ts";

const THUMBNAIL_SIDE = 512;

/** How many models load while one is drawn. */
const MODELS_AHEAD = 2;

interface Preloaded {
  cache: SceneFiles["options"]["cache"];
  /** They wait for the model's turn. */
  warnings: string[];
}

/** Renders a picture of each model under `folder`, on one stage. `group` holds the motions that they all play. */
export async function renderThumbnails(
  folder: string,
  group: Group,
  flags: RenderFlags & { signal: AbortSignal },
): Promise<void> {
  const { output, shard = { index: 1, count: 1 }, resume, quiet, signal } = flags;
  if (kindOfOutput(output)) refuse(`${folder} is a folder, so -o must name a folder for the thumbnails`);
  if (flags.saveScene !== undefined) refuse(`${folder} is a folder of models, and not one scene to save`);

  using images = new ImagePool({ isBusy: true });
  const options = { ...loadOptions(flags, signal), decodeImage: images.decode }, shared = sceneFiles(options);
  const description = await describe([group], flags, { files: shared, unpacks: false });
  const { actors: [actor, ...others] = [], supersample } = description;
  const [width, height] = flags.size ?? description.size ?? [THUMBNAIL_SIDE, THUMBNAIL_SIDE];
  if (flags.frames || description.audio) refuse("a thumbnail is one frame, with no sound: use --frame N");
  if (actor.file !== undefined) refuse(`a folder goes with motions only, and ${actor.file} is a model`);
  // The extension stays in the name, since a model often comes as both a PMD and a PMX.
  const pathOf = ({ relative, entry }: Item): string =>
    join(output, `${relative}${entry ? `-${entry.replace(/[\\/]/g, "-")}` : ""}.png`);
  const own = (await findModels(folder, options)).filter((_, index) => index % shard.count === shard.index - 1);
  const items = own.filter((item) => !(resume && existsSync(pathOf(item))));

  let current = "";
  await using stages = new AsyncDisposableStack();
  const onWarning = (text: string): void => warn(`${current}: ${text}`);
  const openStage = async (): Promise<Stage> =>
    stages.use(await createStage({ width, height, supersample, workers: 1, onWarning }));
  let stage = await openStage();
  // A mistake in the flags would otherwise fail every model.
  const settingsAlone = { ...description, actors: undefined, focus: undefined, physics: false };
  await (await openScene(settingsAlone, { ...shared.options, stage }))[Symbol.asyncDispose]();

  const loads = new Map<Item, Promise<Preloaded>>();
  await runBatch(items, {
    skipped: own.length - items.length,
    quiet,
    signal,
    async work(item, index): Promise<void> {
      for (const each of items.slice(index, index + 1 + MODELS_AHEAD)) {
        if (!loads.has(each)) loads.set(each, preload(each, shared));
      }
      const { cache, warnings } = await loads.get(item)!;
      loads.delete(item);
      warnings.forEach(warn);
      const actors = [{ ...actor, file: current = item.file, entry: item.entry }, ...others];
      await using scene = await openScene({ ...description, actors }, { ...shared.options, cache, stage });
      // `renderToFile` would take a `%d` in the model's name for a pattern.
      for await (const image of stage.frames([scene.time], { signal })) {
        await saveFile(pathOf(item), await encodePng(image));
      }
    },
    // A model that takes the device or a worker down with it must not fail those that follow.
    async onFailure(_, error): Promise<void> {
      if (!(error instanceof OdoriError) || (error.code !== "gpu" && error.code !== "worker")) return;
      await stage[Symbol.asyncDispose]();
      stage = await openStage();
    },
  });
}

/** A model that fails here is loaded again in its turn, which then says why. */
async function preload({ file, entry }: Item, { options }: SceneFiles): Promise<Preloaded> {
  const warnings: string[] = [], cache = new Map(options.cache);
  const files = new SceneFiles({ ...options, cache, onWarning: (text) => void warnings.push(text) });
  await files.model(file, entry).catch(() => {});
  return { cache, warnings };
}
