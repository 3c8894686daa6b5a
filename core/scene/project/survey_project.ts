// What a project draws on, for programs that ask for files or pass them along.
import { parsePath } from "../../assets/source.ts";
import type { OpenFile } from "../../assets/source.ts";
import { openSource } from "../../load/open.ts";
import { accessOf } from "../../load/options.ts";
import type { LoadOptions } from "../../load/options.ts";
import { describeProject } from "./describe_project.ts";
import { ProjectFile } from "./project_file.ts";

/** The files that a project names and that are not to be found, and whether it can be shown without them. */
export async function missingFromProject(
  opened: OpenFile,
  options: LoadOptions,
): Promise<{ missing: string[]; isPlayable: boolean }> {
  const file = new ProjectFile(opened, options, () => {});
  const isPlayable = await describeProject(file).then(() => true, (error) => {
    if (file.missing.size === 0) throw error;
    return false;
  });
  return { missing: [...file.missing], isPlayable };
}

/**
 * As `collectFiles`, for a project's motions: these need its models too. Each is filed under the very path that the
 * project has for it, so that no namesake is taken for it.
 */
export async function collectProject(
  path: string,
  options: LoadOptions,
): Promise<{ name: string; files: Map<string, Uint8Array> }> {
  const opened = await openSource(path, options, accessOf(options)), file = new ProjectFile(opened, options, () => {});
  const name = opened.path.at(-1)!, files = new Map([[name, opened.bytes]]);
  for (const { path: reference } of (await file.read()).models) {
    const found = await file.locate(reference);
    if (found !== undefined) files.set(parsePath(reference.trim()).join("/"), await file.bytes(found));
  }
  return { name, files };
}
