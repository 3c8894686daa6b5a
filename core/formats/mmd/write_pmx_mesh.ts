import type { Material } from "../../material.ts";
import { Skinning } from "../../mesh.ts";
import type { Mesh } from "../../mesh.ts";
import type { Model } from "../../model.ts";
import { BONE_COUNTS, MATERIAL_SWITCHES, SPHERE_MODES } from "./codes.ts";
import { mirrorPoints, mirrorWinding } from "./mirror.ts";
import type { PmxWriter } from "./pmx_writer.ts";

/** Writes the vertices, indices, textures and materials. */
export function writePmxSurface(out: PmxWriter, { mesh, textures, materials }: Model): void {
  writeVertices(out, mesh);
  // PMX has no first index: its materials' runs follow one another.
  out.int(materials.reduce((total, { indexCount }) => total + indexCount, 0));
  for (const { firstIndex, indexCount } of materials) {
    for (const index of mirrorWinding(mesh.indices.slice(firstIndex, firstIndex + indexCount))) {
      out.index("vertex", index);
    }
  }
  out.list(textures, ({ path }) => out.text(path));
  out.list(materials, (material) => writeMaterial(out, material));
}

function writeVertices(out: PmxWriter, mesh: Mesh): void {
  const normals = mirrorPoints(mesh.normals.slice());
  out.int(mesh.vertexCount);
  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
    out.point(mesh.positions, vertex * 3);
    out.row(normals, vertex, 3);
    out.row(mesh.uvs, vertex, 2);
    for (const uvs of mesh.extraUvs) out.row(uvs, vertex, 4);
    writeSkinning(out, mesh, vertex);
    out.row(mesh.edgeScales, vertex, 1);
  }
}

function writeSkinning(out: PmxWriter, { skinning, boneIndices, boneWeights, sdef }: Mesh, vertex: number): void {
  const at = vertex * 4;
  // The short forms leave the last weight out, as whatever makes the sum 1.
  const isShort = skinning[vertex] === Skinning.BDEF1 || skinning[vertex] === Skinning.BDEF2;
  const kind = isShort && Math.abs(boneWeights[at] + boneWeights[at + 1] - 1) > 1e-5
    ? Skinning.BDEF4
    : skinning[vertex];
  const boneCount = BONE_COUNTS[kind];
  out.u8(kind);
  for (let slot = 0; slot < boneCount; slot++) out.index("bone", boneIndices[at + slot]);
  if (boneCount === 4) out.row(boneWeights, vertex, 4);
  if (boneCount === 2) out.row(boneWeights, at, 1);
  if (kind === Skinning.SDEF) { for (let point = 0; point < 3; point++) out.point(sdef!, vertex * 9 + point * 3); }
}

function writeMaterial(out: PmxWriter, material: Material): void {
  out.names(material);
  out.floats(material.diffuse, material.specular, material.shininess, material.ambient);
  out.u8(MATERIAL_SWITCHES.reduce((flags, name, bit) => material[name] ? flags | 1 << bit : flags, 0));
  out.floats(material.edgeColor, material.edgeSize);
  out.index("texture", material.texture);
  out.index("texture", material.sphereMap);
  out.u8(SPHERE_MODES.indexOf(material.sphereMode));
  out.u8(material.sharedToon >= 0);
  if (material.sharedToon >= 0) out.u8(material.sharedToon);
  else out.index("texture", material.toonMap);
  out.text(material.memo);
  out.int(material.indexCount);
}
