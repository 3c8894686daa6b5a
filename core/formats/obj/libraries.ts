import { OdoriError } from "../../errors.ts";
import type { LoadContext } from "../../load_context.ts";
import { parseMtl } from "./parse_mtl.ts";
import type { MtlMaterial } from "./parse_mtl.ts";
import type { ObjData } from "./parse_obj.ts";

/**
 * The materials of every library that an OBJ names. Files are often renamed without their contents, so if none is
 * found, the MTL that shares the OBJ's name is tried.
 */
export async function loadLibraries(data: ObjData, context: LoadContext): Promise<Map<string, MtlMaterial>> {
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
  for (const statement of data.libraries) {
    // One name with spaces in it, or several names.
    for (
      const path of statement.split(/(?<=\.mtl"?)\s+/i).filter((path) => !path.startsWith("#") || path === statement)
    ) {
      const failure = await include(path.replace(/^"(.*)"$/, "$1"));
      if (failure) failures.push(failure);
    }
  }
  const used = new Set(data.batches.map(({ material }) => material).filter((name) => name !== ""));
  const sibling = `${context.file.split(/[\\/]/).pop()!.replace(/\.obj$/i, "")}.mtl`;
  const usesSibling = materials.size === 0 && used.size > 0 && !await include(sibling);
  for (const failure of failures) {
    context.warn(`A material library is ${usesSibling ? `replaced by "${sibling}"` : "left out"}: ${failure}`);
  }

  const unknown = [...used].filter((name) => !materials.has(name));
  if (unknown.length > 0 && (failures.length === 0 || usesSibling)) {
    const others = unknown.length > 1 ? ` or ${unknown.length - 1} more` : "";
    context.warn(`No library defines the material "${unknown[0]}"${others}, so plain grey is used`);
  }
  return materials;
}
