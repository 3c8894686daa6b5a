import { messageOf, OdoriError } from "../core/mod.ts";
// `deno pack` ships only what is imported, and these two are otherwise reached by path alone.
import type {} from "../workers/browser_worker.ts";
import type {} from "./page/main.ts";

/** File names, all in one folder, and their contents. */
export type Bundle = Map<string, Uint8Array<ArrayBuffer>>;

/** A packed Odori has been compiled to JavaScript. */
const EXTENSION = new URL(import.meta.url).pathname.slice(-".ts".length);

/**
 * Bundles a module for the browser as `name`, with the animation worker beside it as `worker.js`. What they import
 * lazily goes into files of its own. `module` is a path from Odori's root, less its extension.
 */
export async function bundleWithWorker(module: string, name: string): Promise<Bundle> {
  const bundles = await Promise.all([bundle(module, name), bundle("workers/browser_worker", "worker.js")]);
  return new Map(bundles.flatMap((files) => [...files]));
}

async function bundle(module: string, name: string): Promise<Bundle> {
  const entry = new URL(`../${module}${EXTENSION}`, import.meta.url);
  const entryOutput = `${module.split("/").at(-1)}.js`;
  const folder = await Deno.makeTempDir({ prefix: "odori-bundle-" });
  try {
    await runBundler(entry, folder);
    const files: Bundle = new Map();
    for await (const output of Deno.readDir(folder)) {
      files.set(output.name === entryOutput ? name : output.name, await Deno.readFile(`${folder}/${output.name}`));
    }
    return files;
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

async function runBundler(entry: URL, folder: string): Promise<void> {
  const isLocal = entry.protocol === "file:";
  const command = new Deno.Command(Deno.execPath(), {
    args: [
      ...["bundle", "--quiet", "--no-lock", "--platform=browser", "--minify", "--code-splitting", `--outdir=${folder}`],
      ...isLocal ? [] : [`--allow-import=${entry.host}`],
      entry.href,
    ],
    // Packages resolve as they do for Odori itself, whatever project the user is in.
    cwd: isLocal ? new URL(".", entry) : folder,
    env: { NO_COLOR: "1" },
  });
  try {
    const { success, stderr } = await command.output();
    if (!success) throw new Error(new TextDecoder().decode(stderr).trim());
  } catch (cause) {
    throw new OdoriError("dependency", `Cannot bundle for the browser: ${messageOf(cause)}`, { cause });
  }
}
