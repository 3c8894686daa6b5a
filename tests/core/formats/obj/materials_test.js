import assert from "node:assert/strict";
import { createImage } from "../../../../core/mod.ts";
import { encodePng } from "../../../../core/load/mod.ts";
import { assertClose, odoriError } from "../../../support/assert.js";
import { bytesOf } from "../../../support/image_files.js";
import { loadFiles } from "../../../support/meshes.js";

const TRIANGLE = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\n";
const FACE = "f 1/1 2/2 3/3\n";
const png = (size, paint) => encodePng(createImage(size, paint));
const RED = await png(1, () => [1, 0, 0]);

/** The model of one triangle in the material that `statements` describe. */
async function loadWith(statements, files = {}, header = "") {
  const obj = `mtllib m.mtl\n${TRIANGLE}usemtl m\n${FACE}`;
  const model = await loadFiles({ "a.obj": obj, "m.mtl": `${header}newmtl m\n${statements}`, ...files });
  const [material] = model.materials;
  return { ...model, material, image: (map) => model.textures[material[map]]?.image };
}

Deno.test("Phong's values become the lit material's", async () => {
  const { material } = await loadWith("Kd 0.5019608 1 0\nKs 0.25\nNs 30\nKE 1 0 0 # glow\nNi 1.33");
  assertClose(material.diffuse, [0.21586, 1, 0, 1]);
  assertClose([...material.specular, material.roughness, ...material.emission, material.ior], [
    0.5,
    0.5,
    0.5,
    0.5,
    1,
    0,
    0,
    1.33,
  ]);
  assert.deepEqual([material.shading, material.doubleSided, material.name], ["lit", true, "m"]);
  const { material: metal } = await loadWith("Ns 30\nPr 0.2\nPm 1");
  assertClose([metal.roughness, metal.metallic], [0.2, 1]);
  assert.equal((await loadWith("illum 0")).material.shading, "unlit");
});

Deno.test("Blender's colours are linear, and its Kd does not dim a map", async () => {
  const header = "# Blender 4.2 MTL File\n";
  const { material } = await loadWith("Kd 0.5 0.5 0.5\nNs 250", {}, header);
  assertClose([material.diffuse[0], material.roughness], [0.5, 0.5]);
  assertClose((await loadWith("Kd 0.8 0.8 0.8\nmap_Kd r.png", { "r.png": RED }, header)).material.diffuse, [
    1,
    1,
    1,
    1,
  ]);
});

Deno.test("a black Kd gives way to its map, or to grey if the map is missing", async () => {
  assertClose((await loadWith("Kd 0 0 0\nmap_Kd r.png", { "r.png": RED })).material.diffuse, [1, 1, 1, 1]);
  const { material, warnings } = await loadWith("Kd 0 0 0\nmap_Kd r.png");
  assert.deepEqual([material.diffuse[0], material.texture, warnings.length], [0.6, -1, 1]);
});

Deno.test("d wins over Tr, and what blends is drawn last", async () => {
  for (
    const [text, alpha] of [["d 0.75\nTr 0.5", 0.75], ["Tr 0.5\nd -halo 0.75", 0.75], ["Tr 0.25", 0.75], ["Tr 1", 1]]
  ) {
    const { material } = await loadWith(text);
    assert.deepEqual([material.diffuse[3], material.alphaMode], [alpha, alpha < 1 ? "blend" : "opaque"], text);
  }
  const { materials } = await loadFiles({
    "a.obj": `${TRIANGLE}usemtl pane\n${FACE}usemtl wall #2\n${FACE}usemtl pane\n${FACE}mtllib m.mtl`,
    "m.mtl": "newmtl pane\nd 0.5\nnewmtl wall #2\nKd 1 0 0",
  });
  assert.deepEqual(materials.map(({ name, indexCount }) => [name, indexCount]), [["wall #2", 3], ["pane", 6]]);
});

Deno.test("a map's options may come before or after a name with spaces", async () => {
  for (const text of ["-s 2 3 1 -o 0.5 -clamp on my 2 - b.png", '"my 2 - b.png" -o 0.5 0 -s 2 3 -clamp on # note']) {
    const { mesh, textures, warnings } = await loadWith(`map_Kd ${text}`, { "my 2 - b.png": RED });
    assert.deepEqual([warnings, textures[0].wrap], [[], ["clamp-to-edge", "clamp-to-edge"]]);
    assertClose(mesh.uvs, [0.5, 1, 2.5, 1, 0.5, -2]);
  }
});

Deno.test("map_d becomes the colour map's alpha", async () => {
  const files = {
    "r.png": RED,
    "cut.png": await png([2, 1], (u) => Math.round(u)),
    "veil.png": await png(1, () => [0, 0, 0, 0.4]),
  };
  for (
    const [text, mode, pixels] of [
      ["map_Kd r.png\nmap_d cut.png", "mask", [255, 0, 0, 0, 255, 0, 0, 255]],
      ["map_d veil.png", "blend", [255, 255, 255, 102]],
      ["map_Kd veil.png\nmap_d veil.png", "blend", [0, 0, 0, 102]],
      ["map_Kd r.png\nmap_d r.png", "opaque", [255, 0, 0, 255]],
      ["map_Kd veil.png", "opaque", [0, 0, 0, 102]],
    ]
  ) {
    const { material, image } = await loadWith(text, files);
    assert.deepEqual([material.alphaMode, [...image("texture").data]], [mode, pixels], text);
  }
});

Deno.test("a normal map is kept, a height map is converted, and both get tangents", async () => {
  const files = { "n.png": await png(1, () => [0.4, 0.6, 1]), "h.png": await png(8, (u) => Math.round(u)) };
  for (const keyword of ["norm", "bump", "map_Bump"]) {
    const kept = await loadWith(`${keyword} -bm 0.5 n.png`, files);
    assertClose(kept.image("normalMap").data, [102, 153, 255, 255]);
    assertClose([...kept.material.normalScale, ...kept.mesh.tangents.slice(0, 4)], [0.5, 0.5, 1, 0, 0, 1]);
    const [red, green, blue] = (await loadWith(`${keyword} h.png`, files)).image("normalMap").data.subarray(3 * 4);
    assert.ok(red < 127 && green === 128 && blue > 250);
  }
});

Deno.test("specular, emission, roughness and metalness maps are read", async () => {
  const files = { "r.png": RED, "dim.png": await png(1, () => 0.2), "pale.png": await png(1, () => 0.8) };
  const { material, image } = await loadWith(
    "Ke 0 0 0\nmap_Ks r.png\nmap_Ke r.png\nmap_Pr dim.png\nmap_Pm pale.png",
    files,
  );
  assertClose([image("specularMap").data[0], image("emissionMap").data[0], ...material.emission], [255, 255, 1, 1, 1]);
  assertClose([...image("metallicRoughnessMap").data.slice(1, 3), material.roughness, material.metallic], [
    51,
    204,
    1,
    1,
  ]);
});

Deno.test("libraries are found in folders, with spaces, several to a line, or under the OBJ's own name", async () => {
  const mtl = "newmtl m\nmap_Kd tex\\R.PNG";
  for (
    const [statement, files, warning] of [
      ["mtllib sub/my lib.mtl", { "sub/my lib.mtl": mtl, "sub/tex/r.png": RED }],
      ["mtllib x.mtl y.mtl # both", { "x.mtl": "", "y.mtl": mtl, "tex/r.png": RED }],
      ["", { "a.mtl": mtl, "tex/r.png": RED }],
      ["mtllib old.mtl", { "a.mtl": mtl, "tex/r.png": RED }, /replaced by "a.mtl": old.mtl/],
    ]
  ) {
    const { textures, warnings } = await loadFiles({ "a.obj": `${statement}\n${TRIANGLE}usemtl m\n${FACE}`, ...files });
    assert.equal(textures[0].image.data[0], 255);
    assert.match(warnings.join(), warning ?? /^$/);
  }
  const { warnings } = await loadFiles({ "a.obj": `mtllib gone.mtl\n${TRIANGLE}usemtl m\n${FACE}` });
  assert.match(warnings.join("\n"), /^A material library is left out: gone.mtl.*$/);
});

Deno.test("a CP932 name may end in the byte of a backslash", async () => {
  const name = [0x95, 0x5c];
  const { materials, warnings } = await loadFiles({
    "a.obj": bytesOf(`mtllib m.mtl\n${TRIANGLE}usemtl `, name, `\n${FACE}`),
    "m.mtl": bytesOf("newmtl ", name, "\r\nmap_Kd ", name, ".png"),
    "表.png": RED,
  });
  assert.deepEqual([materials[0].name, materials[0].texture, warnings], ["表", 0, []]);
});

Deno.test("a material's name matches in either Unicode form", async () => {
  const obj = `mtllib m.mtl\n${TRIANGLE}usemtl ${"café".normalize("NFD")}\n${FACE}`;
  const { materials } = await loadFiles({ "a.obj": obj, "m.mtl": "newmtl café\0\nKd 1 0 0" });
  assertClose(materials[0].diffuse, [1, 0, 0, 1]);
});

Deno.test("a decimal comma in a library is named with its line", async () => {
  await assert.rejects(loadWith("\nKd 0,8 0,8 0,8"), odoriError("format", /^m.mtl: "0,8" has a decimal comma.*line 3/));
});
