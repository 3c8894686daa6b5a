// MikuMikuEffect's shaders are HLSL for Direct3D 9, which Odori cannot run. It can at least say which are missed.
import { decodeText } from "../../formats/text.ts";
import type { Project } from "../../formats/pmm/project.ts";
import type { ProjectFile } from "./project_file.ts";

/** The effects that MME would load: those in the project's .emm, and those that go with a file by its name. */
export async function effectsOf(project: Project, file: ProjectFile): Promise<string[]> {
  const effects = new Set<string>(), nameOf = (path: string): string => path.replace(/^.*[\\/]/s, "").trim();
  const list = await file.locate(nameOf(file.context.file).replace(/\.pmm$/i, "") + ".emm");
  for (const line of list === undefined ? [] : decodeText(await file.bytes(list)).split("\n")) {
    if (/\.fx(sub)?$/i.test(line.trim())) effects.add(nameOf(line.slice(line.indexOf("=") + 1)));
  }
  for (const { path } of [...project.models, ...project.accessories]) {
    const twin = path.replace(/\.\w+$/, ".fx"), bracketed = /\[([^[\]]+\.fx)\]/i.exec(nameOf(path))?.[1];
    if (bracketed) effects.add(bracketed);
    else if (twin !== path && await file.locate(twin)) effects.add(nameOf(twin));
  }
  return [...effects];
}
