import assert from "node:assert/strict";
import path from "node:path";
import { encodeCp932 } from "../../../../core/formats/mmd/cp932.ts";
import { faceNormals } from "../../../../core/geometry/normals.ts";
import { loadModel } from "../../../../core/mod.ts";
import { assertClose, odoriError } from "../../../support/assert.js";
import { dotPng } from "../../../support/image_files.js";
import { SHARED, sharedTest } from "../../../support/shared.js";
import { floats, ints, material, SAMPLE, square, xBinary, xCompressed, xText } from "../../../support/x_files.js";

const utf8 = (text) => new TextEncoder().encode(text);
const files = new Map([["a.png", dotPng(200)], ["b.sph", dotPng(100)]]);
const load = (file, options) =>
  loadModel(typeof file === "string" ? utf8(file) : file, { name: "a.x", files, ...options });

Deno.test("an accessory is ten times its units, placed by its frames, and mirrored into our space", async () => {
  const { mesh, materials, textures, warnings, metresPerUnit } = await load(xText(SAMPLE));
  assertClose(mesh.positions, [60, 0, -10, 60, 20, -10, 80, 20, -10, 80, 0, -10]);
  assertClose(mesh.normals.subarray(0, 3), [0, 0, 1]);
  assertClose(faceNormals(mesh.positions, mesh.indices), [0, 0, 1, 0, 0, 1]);
  assertClose(mesh.uvs, [0, 1, 0, 0, 1, 0, 1, 1]);
  const [{ name, diffuse, texture, sphereMap, sphereMode, edge, toonMap }] = materials;
  assert.deepEqual([name, diffuse, sphereMode, edge, toonMap], ["赤", [1, 0, 0, 1], "multiply", false, -1]);
  assert.deepEqual([texture, sphereMap].map((map) => textures[map].image.data[0]), [200, 100]);
  assert.deepEqual([warnings, metresPerUnit], [[], 0.08]);
});

Deno.test("text, binary and compressed forms, in any encoding, line ending or spacing, are one model", async () => {
  const text = xText(SAMPLE), expected = await load(text);
  const utf16 = (text) => new Uint8Array(Uint16Array.from(text, (letter) => letter.charCodeAt(0)).buffer);
  const forms = {
    binary: xBinary(SAMPLE),
    doubles: xBinary(SAMPLE, Float64Array),
    bzip: xCompressed(xBinary(SAMPLE)),
    tzip: xCompressed(utf8(text)),
    cp932: encodeCp932(text).bytes,
    bom: `\ufeff${text}`,
    utf16: utf16(`\ufeff${text}`),
    utf16be: utf16(`\ufeff${text}`).map((_, at, bytes) => bytes[at ^ 1]),
    crlf: text.replaceAll("\n", "\r\n"),
    cr: text.replaceAll("\n", "\r"),
    spaced: `\n${text.replaceAll(" ", " \t\u3000").replaceAll(";", " ; ")}\x1a`,
    separators: text.replaceAll(";;", ",;,").replace(/}\n$/, "};}"),
    packed: text.replace(/\/\/.*\n/, "").replace(/\s*([{};])\s*/g, "$1"),
  };
  for (const [form, file] of Object.entries(forms)) assert.deepEqual(await load(file), expected, form);
});

Deno.test("missing normals are made, and under a mirroring frame faces follow the given ones", async () => {
  const mirror = ["FrameTransformMatrix", "", floats(-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)];
  const normals = ["MeshNormals", "", ints(1), floats(0, 0, -1), ints(1, 4, 0, 0, 0, 0)];
  for (const objects of [[square()], [["Frame", "", mirror, square(normals)]]]) {
    const { mesh } = await load(xText(objects));
    assertClose(mesh.normals.subarray(0, 3), [0, 0, 1]);
    assertClose(faceNormals(mesh.positions, mesh.indices).subarray(0, 3), [0, 0, 1]);
  }
});

Deno.test("a short material list gives its last material to the other faces", async () => {
  const list = ["MeshMaterialList", "", ints(2, 2, 1, 0), material("A", [1, 0, 0, 1]), material("B", [0, 1, 0, 1])];
  const mesh = [
    "Mesh",
    "",
    ints(3),
    floats(0, 0, 0, 0, 1, 0, 1, 0, 0),
    ints(3, ...Array(3).fill([3, 0, 1, 2]).flat()),
    list,
  ];
  const { materials } = await load(xText([mesh]));
  assert.deepEqual(materials.map(({ name, indexCount }) => [name, indexCount]), [["A", 6], ["B", 3]]);
});

Deno.test("a fault is named with its section and place, and the limits and the asset root hold", async () => {
  const text = xText(SAMPLE), binary = xBinary(SAMPLE), packed = xCompressed(binary);
  const overrun = text.replace("1;4;0;1;2;3", "1;4;0;1;2;9"),
    offset = utf8(text.slice(0, text.indexOf("Mesh "))).length;
  await assert.rejects(
    load(overrun),
    odoriError("format", RegExp(`not among.*"mesh", at byte offset ${offset}, line`)),
  );
  await assert.rejects(load(text.slice(0, -30)), odoriError("format", /^a\.x: the file ends early/));
  await assert.rejects(load(binary.slice(0, -60)), odoriError("format", /section "mesh\w*", at byte offset \d+/));
  await assert.rejects(
    load(packed.with(25, 0)),
    odoriError("format", /damaged.*"compressed blocks", at byte offset 20/),
  );
  await assert.rejects(load(`xof 0303txt 0032 ${"Frame{".repeat(1e5)}`), odoriError("format", /nested/));
  await assert.rejects(load(text, { limits: { vertices: 3 } }), odoriError("limit", /"vertices"/));
  await assert.rejects(load(packed, { limits: { bytes: binary.length - 1 } }), odoriError("limit", /"bytes"/));
  const { warnings } = await load(text.replace("a.png", "/etc/c.png"));
  assert.match(warnings.join(), /absolute path, which is not allowed/);
});

const real = (name) => path.join(SHARED, "corpus-2/x", name);

/** The area of a surface, and its moments, which tell two shapes apart however their faces are cut or ordered. */
function shapeOf(positions, indices) {
  const sums = new Float64Array(10);
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => [0, 1, 2].map((axis) => positions[indices[at + corner] * 3 + axis]));
    const side = (to, axis) => to[axis % 3] - a[axis % 3];
    const normal = [0, 1, 2].map((i) => side(b, i + 1) * side(c, i + 2) - side(b, i + 2) * side(c, i + 1));
    const area = Math.hypot(...normal) / 2, centre = a.map((_, axis) => (a[axis] + b[axis] + c[axis]) / 3);
    const terms = [area, ...centre.map((x) => x * area), ...centre.map((x) => Math.abs(x) * area)];
    [...terms, ...centre.map((x, axis) => x * normal[axis] / 2)].forEach((term, index) => sums[index] += term);
  }
  return sums;
}

function assertSameShape(ours, theirs, name) {
  const scale = Math.max(...theirs.map(Math.abs));
  ours.forEach((sum, at) => assert.ok(Math.abs(sum - theirs[at]) < 1e-3 * scale, `${name}: ${ours}\nand ${theirs}`));
}

sharedTest("an accessory has the shape and the textures of its PMX twin", async () => {
  for (const name of ["nicosolid/nicosolid_stage", "sword/凝晶"]) {
    const twins = await Promise.all([".x", ".pmx"].map((extension) => loadModel(real(name + extension))));
    assertSameShape(...twins.map(({ mesh }) => shapeOf(mesh.positions, mesh.indices)), name);
    const [ours, theirs] = twins.map(({ materials, textures, mesh }) =>
      materials.filter(({ indexCount }) => indexCount > 0).map(({ texture, firstIndex, indexCount }) => {
        const corners = [...mesh.indices.subarray(firstIndex, firstIndex + indexCount)];
        const span = (axis) => Math.max(...corners.map((corner) => mesh.uvs[corner * 2 + axis])).toFixed(3);
        return [textures[texture]?.path, textures[texture]?.image?.width, span(0), span(1)].join();
      })
    );
    assert.deepEqual(ours, theirs);
  }
});

sharedTest("the other accessories have assimp's geometry", async () => {
  const assimp = await (await import("npm:assimpjs@0.0.10")).default();
  for (const name of ["test_cube_text", "test_cube_binary", "test_cube_compressed", "fromtruespace_bin32"]) {
    const file = real(`assimp/${name}.x`), list = new assimp.FileList();
    list.AddFile("a.x", await Deno.readFile(file));
    const scene = JSON.parse(new TextDecoder().decode(assimp.ConvertFileList(list, "assjson").GetFile(0).GetContent()));
    const positions = [], indices = [];
    const visit = ({ transformation: m, meshes = [], children = [] }, place) => {
      const own = (p) => place([0, 4, 8].map((r) => m[r] * p[0] + m[r + 1] * p[1] + m[r + 2] * p[2] + m[r + 3]));
      for (const { vertices, faces } of meshes.map((mesh) => scene.meshes[mesh])) {
        for (const face of faces) indices.push(...face.map((index) => index + positions.length / 3));
        for (let at = 0; at < vertices.length; at += 3) positions.push(...own(vertices.slice(at, at + 3)));
      }
      for (const child of children) visit(child, own);
    };
    visit(scene.rootnode, (point) => point.map((x) => x * 10));
    const { mesh } = await loadModel(file);
    assert.equal(mesh.indices.length, indices.length, name);
    // Assimp leaves the cubes inside out, against their own normals, so the terms that tell sides are not compared.
    const [ours, theirs] = [shapeOf(mesh.positions, mesh.indices), shapeOf(positions, indices)];
    assertSameShape(ours.subarray(0, 7), theirs.subarray(0, 7), name);
    assert.ok(ours[7] > 0, `${name} faces outwards`);
  }
});
