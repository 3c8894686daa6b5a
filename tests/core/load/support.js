import { writePmx, writeVmd } from "../../../core/formats/mmd/mod.ts";
import { loadModel } from "../../../core/load/mod.ts";
import { completeMaterial } from "../../../core/material.ts";
import { completeMesh } from "../../../core/mesh.ts";
import { completeModel, MMD_METRES_PER_UNIT } from "../../../core/model.ts";
import { completeMotion } from "../../../core/motion.ts";
import { completeBone } from "../../../core/skeleton.ts";
import { fileServer } from "../../support/file_server.js";
import { scratchFolder } from "../../support/scratch.js";
import { zipFile } from "../../support/zip_file.js";

/** A PMX that lists `paths` as its textures. Unless `materials` says otherwise, it draws a triangle with each. */
export function pmxNaming(paths, { name = "model", materials = paths.map((_, texture) => ({ texture })) } = {}) {
  return writePmx(completeModel({
    name,
    metresPerUnit: MMD_METRES_PER_UNIT,
    bones: [completeBone({ name: "root" })],
    textures: paths.map((path) => ({ path })),
    materials: materials.map((parts, index) =>
      completeMaterial({ shading: "toon", firstIndex: index * 3, indexCount: 3, ...parts })
    ),
    mesh: completeMesh({
      positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0),
      normals: Float32Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1),
      indices: Uint32Array.from(materials.flatMap(() => [0, 1, 2])),
    }),
  }));
}

export function smileVmd() {
  const weight = { times: Float64Array.of(0, 1), values: Float32Array.of(0, 1), interpolation: "linear" };
  return writeVmd(completeMotion({ morphs: [{ name: "smile", weight }] }));
}

/** The red of each texture's first pixel, or undefined where there is no image. */
export const redsOf = (model) => model.textures.map(({ image }) => image?.data[0]);

/** Each loads the model at `name` among `files` (an object of path to bytes), kept in its own way. */
export const LOADERS = {
  async folder(files, name, options) {
    using scratch = scratchFolder(files);
    return await loadModel(scratch.path(name), options);
  },
  zip: (files, name, options) => loadModel(zipFile(files), { entry: name, ...options }),
  dropped(files, name, options) {
    const blobs = Object.entries(files).map(([path, content]) => [path, new Blob([content])]);
    return loadModel(name, { files: new Map(blobs), ...options });
  },
  async url(files, name, options) {
    await using server = fileServer((path) => files[path]);
    return await loadModel(server.url(name), options);
  },
};
