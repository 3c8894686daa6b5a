import { parsePath } from "../../assets/source.ts";
import { OdoriError } from "../../errors.ts";
import { plainColor } from "../../geometry/plain_color.ts";
import { blendedLast } from "../../geometry/runs.ts";
import { withOpenSky } from "../../geometry/skies.ts";
import { withTangents } from "../../geometry/tangents.ts";
import type { LoadContext } from "../../load_context.ts";
import { completeMaterial } from "../../material.ts";
import type { Material } from "../../material.ts";
import { completeModel } from "../../model.ts";
import type { Model } from "../../model.ts";
import { completeBone } from "../../skeleton.ts";
import { buildMesh } from "./build_mesh.ts";
import type { MaterialRange } from "./build_mesh.ts";
import { loadLibraries } from "./libraries.ts";
import { loadMaps, MaterialConverter } from "./materials.ts";
import type { Maps } from "./materials.ts";
import { parseObj } from "./parse_obj.ts";

/** Reads an OBJ with its material libraries and their images. */
export async function readObj(bytes: Uint8Array, context: LoadContext): Promise<Model> {
  const data = parseObj(bytes, context);
  if (data.positions.count === 0) throw new OdoriError("format", "has no vertices", { file: context.file });
  const name = parsePath(context.file).at(-1)?.replace(/\.obj$/i, "") ?? "";
  const library = await loadLibraries(data, `${name}.mtl`, context);
  const { mesh, runs } = buildMesh(data, context);
  const sources = runs.map((run) => library.get(run.name));
  const maps = await Promise.all(sources.map((source) => source ? loadMaps(source, context) : {}));

  const converter = new MaterialConverter();
  const materials = runs.map((run, index) => {
    placeTexture(mesh.uvs, run, maps[index]);
    return toMaterial(run, sources[index] && converter.convert(sources[index], maps[index]));
  });
  return await withTangents(withOpenSky(completeModel({
    format: "obj",
    name,
    mesh,
    materials: blendedLast(materials),
    textures: converter.textures,
    bones: [completeBone({ name: "root" })],
  })));
}

function toMaterial(
  { name, topology, firstIndex, indexCount, vertexColors }: MaterialRange,
  surface?: Partial<Material>,
): Material {
  const unlit = topology !== "triangle-list";
  return completeMaterial({
    diffuse: plainColor({ vertexColors, unlit }),
    ...surface && structuredClone(surface),
    ...unlit && { shading: "unlit" },
    name: name || "default",
    topology,
    firstIndex,
    indexCount,
    vertexColors,
    // OBJ cannot say which faces are open, and modelling programs draw both sides.
    doubleSided: true,
  });
}

/** Applies the `-s` and `-o` of a material's first map to its UVs, in place. They count V up the image. */
function placeTexture(uvs: Float32Array, { firstVertex, vertexCount }: MaterialRange, maps: Maps): void {
  const options = Object.values(maps)[0]?.options;
  if (!options?.has("s") && !options?.has("o")) return;
  const [scaleU = 1, scaleV = 1] = options.get("s")?.map(Number) ?? [];
  const [offsetU = 0, offsetV = 0] = options.get("o")?.map(Number) ?? [];
  for (let at = firstVertex * 2; at < (firstVertex + vertexCount) * 2; at += 2) {
    uvs[at] = uvs[at] * scaleU + offsetU;
    uvs[at + 1] = 1 - ((1 - uvs[at + 1]) * scaleV + offsetV);
  }
}
