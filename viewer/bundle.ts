import path from "node:path";
import { pathToFileURL } from "node:url";
import { messageOf, OdoriError } from "../core/errors.ts";
// `deno pack` ships only what is imported, and the page is otherwise reached by its path alone.
import type {} from "./page/main.ts";

/** File names, all in one folder, and their contents. */
export type Bundle = Map<string, Uint8Array<ArrayBuffer>>;

/** A packed Odori has been compiled to JavaScript. */
const EXTENSION = new URL(import.meta.url).pathname.slice(-".ts".length);

/** Stands in for anim/physics/bullet_wasm.js, whose import the bundler cannot read, as Deno cannot read this one. */
const BULLET_WASM = `
  import "npm:ammojs-typed@1.1.0/package.json" with { type: "json" }; // An import of bytes alone installs no package.
  import bytes from "npm:ammojs-typed@1.1.0/ammo.wasm.wasm" with { type: "bytes" };
  export default await WebAssembly.compile(bytes);
`;

/**
 * Bundles a module for the browser as `name`, with the animation worker and the physics engine beside it. What is
 * imported lazily goes into files of its own. `module` is a path from Odori's root, less its extension.
 */
export async function bundleForBrowser(module: string, name: string): Promise<Bundle> {
  const scratch = await Deno.makeTempDir({ prefix: "odori-bundle-" });
  const urlOf = (module: string): URL => new URL(`../${module}${EXTENSION}`, import.meta.url);
  try {
    const bullet = pathToFileURL(path.join(scratch, "bullet_wasm.js"));
    await Deno.writeTextFile(bullet, BULLET_WASM);
    const entries = { [name]: urlOf(module), "worker.js": urlOf("workers/worker"), "bullet_wasm.js": bullet };
    const files: Bundle = new Map();
    for (const [name, entry] of Object.entries(entries)) {
      const folder = await Deno.makeTempDir({ dir: scratch });
      await runBundler(entry, folder);
      const entryOutput = `${path.posix.parse(entry.pathname).name}.js`;
      for await (const { name: output } of Deno.readDir(folder)) {
        files.set(output === entryOutput ? name : output, await Deno.readFile(path.join(folder, output)));
      }
    }
    return files;
  } finally {
    await Deno.remove(scratch, { recursive: true });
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
