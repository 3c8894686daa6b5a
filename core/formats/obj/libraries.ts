import { OdoriError } from "../../errors.ts";
import type { LoadContext } from "../../load_context.ts";
import { parseMtl } from "./parse_mtl.ts";
import type { MtlMaterial } from "./parse_mtl.ts";
import type { ObjData } from "./parse_obj.ts";

/**
 * The materials of every library that an OBJ names. Files are often renamed without their contents, so if none is
 * found, `sibling` is tried: the MTL that shares the OBJ's name.
 */
export async function loadLibraries(
  data: ObjData,
  sibling: string,
  context: LoadContext,
): Promise<Map<string, MtlMaterial>> {
  const materials = new Map<string, MtlMaterial>();
  /** Resolves to why the library could not be read, if it could not. */
  const include = async (path: string): Promise<string | undefined> => {
    try {
      const library = parseMtl(await context.readAsset(path), path);
      for (const [name, material] of library) if (!materials.has(name)) materials.set(name, material);
    } catch (error) {
      if (error instanceof OdoriError && error.code === "io") return error.message;
      throw error;
    }
  };

  const failures: string[] = [];
  for (const path of [...data.libraries].flatMap(pathsIn)) {
    const failure = await include(path);
    if (failure) failures.push(failure);
  }
  const used = new Set(data.batches.map(({ material }) => material).filter((name) => name !== ""));
  const usesSibling = materials.size === 0 && used.size > 0 && !await include(sibling);
  for (const failure of failures) {
    context.warn(`A material library is ${usesSibling ? `replaced by "${sibling}"` : "left out"}: ${failure}`);
  }

  const unknown = [...used].filter((name) => !materials.has(name));
  if (unknown.length > 0 && (failures.length === 0 || usesSibling)) {
    const others = unknown.length > 1 ? ` or ${unknown.length - 1} more` : "";
    context.warn(
      `No library defines the material "${
        unknown[0]
      }"${others}, so plain grey is used; put its MTL file beside the model`,
    );
  }
  return materials;
}

/** One name with spaces in it, or several names, perhaps in quotes or before a comment. */
function pathsIn(statement: string): string[] {
  const [names] = statement.split(/(?<=\.mtl"?)\s+#/i, 1);
  return names.split(/(?<=\.mtl"?)\s+/i).map((path) => path.replace(/^"(.*)"$/, "$1")).filter((path) => path !== "");
}
