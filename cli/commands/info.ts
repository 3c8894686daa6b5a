import { loadModel } from "../../core/mod.ts";
import type { LoadOptions } from "../../core/mod.ts";
import { findFolder, findModels, runBatch } from "../batch.ts";
import { describeFailure, refuse } from "../failure.ts";
import type { LoadFlags } from "../flags.ts";
import type { Group } from "../groups.ts";
import { loadGroup, loadMotions, loadOptions, pairUp } from "../performers.ts";
import { summariseModel, summariseMotion } from "../summary.ts";
import type { ModelSummary, MotionSummary } from "../summary.ts";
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

  const summaries = pairUp(await loadGroup(groups[0], options)).flatMap(
    ({ model, motions }): (ModelSummary | MotionSummary)[] => {
      return model ? [summariseModel(model, motions)] : motions.map((motion) => summariseMotion(motion));
    },
  );
  summaries.forEach((summary, index) => {
    if (flags.json) print(JSON.stringify(summary));
    else [...index > 0 ? [""] : [], ...summaryLines(summary)].forEach(print);
  });
}

async function describeFolder(
  { folder, others }: { folder: string; others: string[] },
  options: LoadOptions,
  { quiet }: InfoFlags,
): Promise<void> {
  const motions = await loadMotions(others, options);
  await runBatch(await findModels(folder, options), {
    quiet,
    async work({ file, entry }): Promise<void> {
      const value = await loadModel(file, { ...options, entry });
      print(JSON.stringify({ ...summariseModel({ file, value }, motions), entry }));
    },
    onFailure: ({ file, entry }, error) => print(JSON.stringify({ file, entry, error: describeFailure(error) })),
  });
}
