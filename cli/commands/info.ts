import { loadModel, loadMotion } from "../../core/mod.ts";
import type { LoadOptions, Model, Motion } from "../../core/mod.ts";
import { loadGiven, SceneFiles, withBoneMap } from "../../core/scene/mod.ts";
import { findFolder, findModels, runBatch } from "../batch.ts";
import { filesOf } from "../describe.ts";
import { describeFailure, refuse } from "../failure.ts";
import { loadOptions } from "../flags.ts";
import type { LoadFlags } from "../flags.ts";
import type { Group } from "../groups.ts";
import { summariseModel, summariseMotion } from "../summary.ts";
import type { Loaded, ModelSummary, MotionSummary } from "../summary.ts";
import { summaryLines } from "../summary_text.ts";
import { print } from "../terminal.ts";

interface InfoFlags extends LoadFlags {
  json?: boolean;
  quiet?: boolean;
}

export async function run(groups: Group[], flags: InfoFlags): Promise<void> {
  if (groups[0].files.length === 0) refuse("give a model, a motion or a folder");
  const options = loadOptions(flags);
  const batch = await findFolder(groups);
  if (batch) return describeFolder(batch, options, flags);

  // A summary lists its file's warnings itself.
  const files = new SceneFiles({ ...options, onWarning(): void {} }), given = filesOf(groups[0]);
  const loaded = (await loadGiven(given, { files, hasActors: false })).map((value, at) => ({
    file: given[at].file,
    value,
  }));
  const pairs = await Array.fromAsync(pairUp(loaded), (pair) => corrected(pair, groups[0].flags.boneMap, files));
  const summaries = pairs.flatMap(
    ({ model, motions }): (ModelSummary | MotionSummary)[] => {
      return model ? [summariseModel(model, motions)] : motions.map((motion) => summariseMotion(motion));
    },
  );
  summaries.forEach((summary, index) => {
    if (flags.json) print(JSON.stringify(summary));
    else [...index > 0 ? [""] : [], ...summaryLines(summary)].forEach(print);
  });
}

interface ModelWithMotions {
  model?: Loaded<Model>;
  motions: Loaded<Motion>[];
}

async function corrected(
  { model, motions }: ModelWithMotions,
  boneMap: string | undefined,
  files: SceneFiles,
): Promise<ModelWithMotions> {
  if (!model) return { motions };
  const cast = await withBoneMap({ model: model.value, motions: motions.map(({ value }) => value) }, boneMap, files);
  return {
    model: { ...model, value: cast.model },
    motions: motions.map(({ file }, at) => ({ file, value: cast.motions[at] })),
  };
}

/** Sets each motion beside the model before it, however little binds: that is what is being asked. */
function pairUp(files: Loaded[]): ModelWithMotions[] {
  const pairs: ModelWithMotions[] = [{ motions: [] }];
  for (const { file, value } of files) {
    if (value.kind === "model" && pairs.at(-1)!.model) pairs.push({ motions: [] });
    if (value.kind === "model") pairs.at(-1)!.model = { file, value };
    else pairs.at(-1)!.motions.push({ file, value });
  }
  return pairs;
}

async function describeFolder(
  { folder, others }: { folder: string; others: Group["files"] },
  options: LoadOptions,
  { quiet }: InfoFlags,
): Promise<void> {
  const motions = await Array.fromAsync(others, async ({ file }) => ({ file, value: await loadMotion(file, options) }));
  await runBatch(await findModels(folder, options), {
    quiet,
    async work({ file, entry }): Promise<void> {
      const value = await loadModel(file, { ...options, entry });
      print(JSON.stringify({ ...summariseModel({ file, value }, motions), entry }));
    },
    onFailure: ({ file, entry }, error) => print(JSON.stringify({ file, entry, error: describeFailure(error) })),
  });
}
