import { join } from "node:path";
import { messageOf, OdoriError } from "../core/errors.ts";
import { listEntries } from "../core/mod.ts";
import type { LoadOptions } from "../core/mod.ts";
import { kindOfName } from "../core/scene/mod.ts";
import { describeFailure, FAILED_JOB, refuse } from "./failure.ts";
import type { Group } from "./groups.ts";
import { Progress } from "./progress.ts";
import { counted, say } from "./terminal.ts";

/** One model under a folder. */
export interface Item {
  file: string;
  /** Its path from the folder. */
  relative: string;
  /** Which model it is, if the file is a zip. */
  entry?: string;
}

/** The folder among a call's files, if there is one, and the files besides it. */
export async function findFolder(
  [{ files }, ...added]: Group[],
): Promise<{ folder: string; others: Group["files"] } | undefined> {
  const isFolder = (path: string): Promise<boolean> =>
    Deno.stat(path).then(({ isDirectory }) => isDirectory, () => false);
  const folders =
    (await Array.fromAsync(files, async ({ file }) => !file.includes("://") && await isFolder(file) ? [file] : []))
      .flat();
  if (folders.length === 0) return undefined;
  if (folders.length > 1 || added.length > 0) refuse("a folder goes with motions only: no second folder, and no --add");
  return { folder: folders[0], others: files.filter(({ file }) => file !== folders[0]) };
}

/** Every model at any depth, in zips too, sorted. Hidden names are passed over, and so are links to folders. */
export async function findModels(folder: string, options: LoadOptions): Promise<Item[]> {
  const items: Item[] = [];
  for await (const relative of walk(folder, "")) {
    options.signal?.throwIfAborted();
    const file = join(folder, relative);
    if (kindOfName(relative) === "model") items.push({ file, relative });
    if (kindOfName(relative) !== "zip") continue;
    // A zip that cannot be listed is kept, to fail in its turn.
    const entries = await listEntries(file, options).then(
      (all) => all.filter((entry) => kindOfName(entry) === "model"),
      () => [undefined],
    );
    for (const entry of entries) items.push({ file, relative, entry });
  }
  if (items.length === 0) throw new OdoriError("io", "holds no PMX, PMD, glTF or OBJ model", { file: folder });
  return items;
}

async function* walk(root: string, folder: string): AsyncGenerator<string> {
  const entries = await Array.fromAsync(Deno.readDir(join(root, folder))).catch((error) => {
    say(`odori: ${join(root, folder)}: cannot be listed: ${messageOf(error)}`);
    Deno.exitCode = FAILED_JOB;
    return [];
  });
  for (const { name, isDirectory } of entries.sort((one, other) => one.name < other.name ? -1 : 1)) {
    if (name.startsWith(".") || name === "__MACOSX") continue;
    if (isDirectory) yield* walk(root, join(folder, name));
    else yield join(folder, name);
  }
}

interface BatchOptions {
  work(item: Item, index: number): Promise<void>;
  /** Told of each failure, after it has been shown. It may throw, to end the batch. */
  onFailure?(item: Item, error: unknown): void | Promise<void>;
  /** How many others were done by an earlier run. */
  skipped?: number;
  quiet?: boolean;
  signal?: AbortSignal;
}

/** Works through the items, going on past those that fail, and sums up. Any failure makes the job a failed one. */
export async function runBatch(
  items: Item[],
  { work, onFailure, skipped = 0, quiet, signal }: BatchOptions,
): Promise<void> {
  using progress = new Progress("models", { quiet });
  let failed = 0;
  for (const [index, item] of items.entries()) {
    try {
      await work(item, index);
    } catch (error) {
      signal?.throwIfAborted();
      const problem = describeFailure(error);
      say(`odori: ${problem.includes(item.relative) ? "" : `${item.file}: `}${problem}`);
      failed++;
      await onFailure?.(item, error);
    }
    progress.update({ done: index + 1, total: items.length });
  }
  if (failed > 0) Deno.exitCode = FAILED_JOB;
  const earlier = skipped > 0 ? `${skipped} skipped as already there, ` : "";
  progress.finish(
    `${counted(items.length + skipped, "model")}: ${earlier}${items.length - failed} done and ${failed} failed`,
  );
}
