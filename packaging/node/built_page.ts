// Stands in for viewer/page_files.ts: the package has no source to build the page from, and carries it built.
import { OdoriError } from "../../core/errors.ts";
import type { Bundle } from "../../viewer/bundle.ts";

export async function pageFiles(): Promise<Bundle> {
  if (!Deno.serve) throw new OdoriError("dependency", "The viewer's server needs Deno: run `npx odori view`");
  const folder = new URL("../page/", import.meta.url), files: Bundle = new Map();
  for await (const { name } of Deno.readDir(folder)) files.set(name, await Deno.readFile(new URL(name, folder)));
  return files;
}
