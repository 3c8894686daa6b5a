import path from "node:path";
import { messageOf, OdoriError } from "../core/errors.ts";
// `deno pack` ships only what is imported, and these are otherwise reached by their paths alone.
import type {} from "./build/main.ts";
import type {} from "./page/main.ts";

/** File names, all in one folder, and their contents. */
export type Bundle = Map<string, Uint8Array<ArrayBuffer>>;

/** A packed Odori has been compiled to JavaScript. */
const EXTENSION = new URL(import.meta.url).pathname.slice(-".ts".length);

/**
 * Bundles a module for the browser as `name`, with its workers and WebAssembly beside it. What is imported lazily goes
 * into files of its own. `module` is a path from Odori's root, less its extension. `others` are more modules by name.
 */
export async function bundleForBrowser(
  module: string,
  name: string,
  others: Record<string, string> = {},
): Promise<Bundle> {
  const urlOf = (module: string): URL => new URL(`../${module}${EXTENSION}`, import.meta.url);
  const entries = Object.entries({ [name]: module, ...others }).map(([name, module]) => `${name}=${urlOf(module)}`);
  const folder = await Deno.makeTempDir({ prefix: "odori-bundle-" }), compiler = urlOf("viewer/build/main");
  try {
    const { success, stderr } = await new Deno.Command(Deno.execPath(), {
      args: ["run", "--quiet", "--no-lock", "--allow-all", compiler.href, folder, ...entries],
      // Packages resolve as they do for Odori itself, whatever project the user is in.
      cwd: compiler.protocol === "file:" ? new URL(".", compiler) : folder,
      env: { NO_COLOR: "1" },
    }).output();
    if (!success) throw new Error(new TextDecoder().decode(stderr).trim());
    const files: Bundle = new Map();
    for await (const { name } of Deno.readDir(folder)) files.set(name, await Deno.readFile(path.join(folder, name)));
    return files;
  } catch (cause) {
    throw new OdoriError("dependency", `Cannot bundle for the browser: ${messageOf(cause)}`, { cause });
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** Writes files into a folder, which is made if need be. */
export async function writeBundle(files: ReadonlyMap<string, Uint8Array | string>, folder: string): Promise<void> {
  await Deno.mkdir(folder, { recursive: true });
  for (const [name, body] of files) {
    await Deno.writeFile(path.join(folder, name), typeof body === "string" ? new TextEncoder().encode(body) : body);
  }
}
