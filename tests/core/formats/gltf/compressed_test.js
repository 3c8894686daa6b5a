import assert from "node:assert/strict";
import path from "node:path";
import { loadModel } from "../../../../core/mod.ts";
import { assertClose } from "../../../support/assert.js";
import { ktx2File, webpFile } from "../../../support/compressed_images.js";
import { SHARED, sharedTest } from "../../../support/shared.js";
import { CORNERS, dracoFile, PACKED } from "../support/draco_file.js";
import { loadGlb, single, view } from "../support/gltf_file.js";

Deno.test("a Draco mesh is unpacked, and refused if it is cut short or claims too much", async () => {
  const { mesh, warnings } = await loadGlb(dracoFile(PACKED));
  assert.deepEqual([[...mesh.positions].sort(), [...mesh.normals.subarray(0, 3)], warnings], [CORNERS.toSorted(), [
    0,
    0,
    1,
  ], []]);
  for (const length of [4, 12, PACKED.length - 4]) {
    await assert.rejects(loadGlb(dracoFile(PACKED.slice(0, length))), { code: "format", message: /a\.glb.*draco/i });
  }
  await assert.rejects(loadGlb(dracoFile(PACKED, 1e9)), { code: "format", message: /could not hold/ });
});

sharedTest("real Draco files keep their skins and morphs", async () => {
  const load = (name) => loadModel(path.join(SHARED, `corpus-2/gltf/${name}/glTF-Draco/${name}.gltf`));
  const [man, morphed] = await Promise.all(["CesiumMan", "MorphPrimitivesTest"].map(load));
  assert.equal(man.mesh.indices.length, 14_016);
  assert.ok(new Set(man.mesh.boneIndices).size >= 19 && morphed.morphs[0].vertices.length > 0);
});

Deno.test("a texture takes its image from the WebP or the KTX2 extension", async () => {
  const color = [200, 40, 40, 255];
  const images = {
    EXT_texture_webp: webpFile(1, 1, color),
    KHR_texture_basisu: ktx2File({ width: 1, height: 1, format: 43, blocks: color }),
  };
  for (const [extension, bytes] of Object.entries(images)) {
    const { textures, warnings } = await loadGlb(single({ material: 0 }, {
      extensionsRequired: [extension],
      materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
      textures: [{ extensions: { [extension]: { source: 0 } } }],
      images: [{ bufferView: view(bytes) }],
    }));
    assertClose(textures[0].image.data, color);
    assert.deepEqual(warnings, []);
  }
});

Deno.test("a required extension that only changes the look, and each unused part, gets a warning", async () => {
  for (
    const [parts, warning] of [
      [{ extensionsRequired: ["ACME_materials_fur"] }, /lacks "ACME_materials_fur"/],
      [{ extensionsUsed: ["ACME_audio"] }, /lacks "ACME_audio"/],
      [{ nodes: [{ mesh: 0, camera: 0 }], cameras: [{}] }, /cameras are not used/],
      [{ scenes: [{ nodes: [0] }, {}] }, /Only scene 0 of the file's 2/],
    ]
  ) {
    const { mesh, warnings } = await loadGlb(single({}, parts));
    assert.deepEqual([mesh.vertexCount, warnings.length], [3, 1]);
    assert.match(warnings[0], warning);
  }
});
