import assert from "node:assert/strict";
import { loadModel } from "../../../../core/load/mod.ts";
import { vec3 } from "../../../../core/math.ts";
import { assertClose, odoriError } from "../../../support/assert.js";
import { areaVector, byCorner, loadFiles, rows, sum, triangles } from "../../../support/meshes.js";
import { between, fc, forAll } from "../../../support/property.js";
import { corpusFiles, sharedTest } from "../../../support/shared.js";
import { Scanner } from "../../../../core/formats/obj/scanner.ts";
import { OBJLoader } from "../support/three.js";

const load = (text, options) => loadFiles({ "a.obj": text }, options);
const CORNERS = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";
const SQUARE = `${CORNERS}vt 0 0\nvt 1 0.25\nvn 0 0 2\nf 1/1/1 2/2/1 3/2/1 4/1/1\n`;
const utf16 = (text) => new Uint8Array(Uint16Array.from(text, (letter) => letter.charCodeAt(0)).buffer);

Deno.test("corners are welded, normals made unit and V flipped", async () => {
  const { mesh, warnings, name, format } = await load(SQUARE);
  assertClose(mesh.indices, [0, 1, 2, 0, 2, 3]);
  assertClose(mesh.uvs, [0, 1, 1, 0.75, 1, 0.75, 0, 1]);
  assertClose(mesh.normals.slice(0, 3), [0, 0, 1]);
  assert.deepEqual([warnings, name, format], [[], "a", "obj"]);
});

Deno.test("every spelling of a file reads the same", async () => {
  const { mesh } = await load(SQUARE);
  const spellings = [
    SQUARE.replaceAll("\n", "\r\n"),
    SQUARE.replaceAll("\n", "\r"),
    SQUARE.replaceAll(" ", " \t ").replaceAll("\n", "  \n\n  "),
    SQUARE.trim(),
    SQUARE.replaceAll(" ", "\u00a0"),
    SQUARE.replaceAll("\n", " # note\n# C:\\models\\\n"),
    SQUARE.replaceAll("\n", "#note\n"),
    SQUARE.replaceAll(" ", " \\\r\n"),
    SQUARE.replaceAll(" 1 ", " 1\\ \n ").replace("/1 2", "/1\\\n2"),
    SQUARE.replace("v 1 0 0", "v +1.0e0 0. .0 1").replace("0.25", "25E-2 0").replace("vt 0 0", "vt 0"),
    SQUARE.replace(/f .*/, "f -4/-2/-1 -3/-1/-1 -2/-1/-1 -1/-2/-1"),
    `f 1/1/1 2/2/1 3/2/1 4/1/1\no thing\ng a b\nvp 1\n${SQUARE.replace(/f .*/, "")}`,
    `\ufeff${SQUARE}`,
    utf16(`\ufeff${SQUARE}`),
    utf16(SQUARE).map((_, at, bytes) => bytes[at ^ 1]),
    `${SQUARE}\x1a`,
  ];
  for (const spelling of spellings) assert.deepEqual((await load(spelling)).mesh, mesh, JSON.stringify(spelling));
});

Deno.test("the scanner reads numbers as Number does", () => {
  const written = fc.tuple(between(-1e9, 1e9), fc.nat(30), fc.constantFrom("toFixed", "toExponential"));
  forAll([written], ([value, digits, method]) => {
    const text = value[method](digits);
    const read = new Scanner(new TextEncoder().encode(text), "a.obj").number();
    assert.ok(Math.abs(read - Number(text)) <= Math.abs(read) * 1e-15, text);
  }, { runs: 2000 });
});

Deno.test("concave polygons keep their area and their side, in any plane", async () => {
  const polygons = fc.tuple(fc.array(between(0.2, 2), { minLength: 4, maxLength: 30 }), fc.nat(2), fc.boolean());
  for (const [radii, axis, reversed] of fc.sample(polygons, { seed: 39, numRuns: 60 })) {
    const outline = radii.map((radius, at) => {
      const angle = (reversed ? -2 : 2) * Math.PI * at / radii.length;
      const point = [radius * Math.cos(angle), radius * Math.sin(angle), 0.3 * radius * Math.cos(angle)];
      return point.map((_, index) => point[(index + axis) % 3]);
    });
    const model = await load(
      `${outline.map((p) => `v ${p.join(" ")}\n`).join("")}f ${radii.map((_, at) => at + 1).join(" ")}`,
    );
    const whole = outline.map((point, at) => areaVector([[0, 0, 0], point, outline.at(at + 1 - outline.length)]))
      .reduce((a, b) => vec3.add(a, b));
    const areas = triangles(model).map((corners) => vec3.dot(areaVector(corners), vec3.normalize(whole)));
    assert.equal(areas.length, radii.length - 2);
    assert.ok(areas.every((area) => area > -1e-6));
    assertClose(sum(areas), vec3.length(whole), 1e-4);
  }
});

Deno.test("smoothing groups decide which faces share a normal; without any, the angle does", async () => {
  const seam = async (first, second, lift = 1) => {
    const model = await load(`${CORNERS}v 2 0 ${lift}\nv 2 1 ${lift}\n${first}\nf 1 2 3 4\n${second}\nf 2 5 6 3`);
    const [x, , z] = byCorner(model, model.mesh.normals)[1];
    return Math.atan2(-x, z);
  };
  assertClose([await seam("s 1", ""), await seam("s on", "s 1")], [Math.PI / 8, Math.PI / 8]);
  assertClose([await seam("s 1", "s 2"), await seam("s off", ""), await seam("s 0", "", 0.1), await seam("", "")], [
    0,
    0,
    0,
    0,
  ]);
  assertClose(await seam("", "", 0.2), Math.atan(0.2) / 2, 0.02);
});

Deno.test("a cylinder with no normals or groups is round on its wall and flat on its lid", async () => {
  const ring = (z) =>
    Array.from({ length: 24 }, (_, at) => `v ${Math.cos(at * Math.PI / 12)} ${Math.sin(at * Math.PI / 12)} ${z}\n`);
  const wall = ring(0).map((_, at) => `f ${at + 1} ${(at + 1) % 24 + 1} ${(at + 1) % 24 + 25} ${at + 25}\n`);
  const { mesh } = await load([...ring(0), ...ring(1), ...wall, "f", ...wall.map((_, at) => ` ${at + 25}`)].join(""));
  const expected = rows(mesh.positions, 3).flatMap(([x, y], vertex) => vertex < 48 ? [x, y, 0] : [0, 0, 1]);
  assert.equal(mesh.vertexCount, 72);
  assertClose(mesh.normals, expected);
});

Deno.test("a polygon too large to cut is a fan, with a warning", async () => {
  const { mesh, warnings } = await load(`${CORNERS}f ${"1 2 3 4 ".repeat(5000)}`);
  assert.equal(mesh.indices.length, 3 * 19_998);
  assert.match(warnings.join(), /taken to be convex/);
});

Deno.test("faces with no normal, or a zero one, get one beside those that have it", async () => {
  const model = await load(`${CORNERS}vn 1 0 0\nvn 0 0 0\nf 1 2 3\nf 1//1 3//1 4//1\nf 3//2 2//2 1//2`);
  assertClose(byCorner(model, model.mesh.normals).filter((_, at) => at % 3 === 0).flat(), [0, 0, 1, 1, 0, 0, 0, 0, -1]);
});

Deno.test("vertex colours become linear, from either range", async () => {
  for (const color of ["1 0.5019608 0", "255 128 0"]) {
    const { mesh, materials } = await load(`v 0 0 0\nv 1 0 0 ${color}\nv 0 1 0\nf 1 2 3`);
    assertClose(mesh.colors, [1, 1, 1, 1, 1, 0.21586, 0, 1, 1, 1, 1, 1]);
    assert.deepEqual([materials[0].vertexColors, materials[0].diffuse], [true, [1, 1, 1, 1]]);
  }
});

Deno.test("lines and points get runs of their own, and bare vertices are a cloud", async () => {
  const model = await load(`${CORNERS}l 1 2 3\np 4 1\nf 1 2 3\nl 4 1`);
  const runs = model.materials.map((
    run,
  ) => [run.topology, byCorner(model, model.mesh.positions, run).map((p) => p.join(""))]);
  assert.deepEqual(runs, [
    ["triangle-list", ["000", "100", "110"]],
    ["line-list", ["000", "100", "100", "110", "010", "000"]],
    ["point-list", ["010", "000"]],
  ]);
  assert.equal((await load(`${CORNERS}l 1 2`)).materials[0].shading, "unlit");
  const [{ topology, indexCount }] = (await load(CORNERS)).materials;
  assert.deepEqual([topology, indexCount], ["point-list", 4]);
});

Deno.test("more than 65,535 vertices load, and the limit is kept", async () => {
  const text = Array.from({ length: 22_000 }, (_, x) => `v ${x} 0 0\nv ${x} 1 0\nv ${x} 0 1\nf -3 -2 -1\n`).join("");
  const { mesh } = await load(text);
  assertClose(mesh.positions.subarray(mesh.indices.at(-1) * 3), [21_999, 0, 1]);
  await assert.rejects(load(text, { limits: { vertices: 5 } }), odoriError("limit", /66,000 vertices .* limit of 5/));
  const split = `${CORNERS}s off\nf 1 2 3\nf 1 3 4`;
  await assert.rejects(load(split, { limits: { vertices: 5 } }), odoriError("limit", /6 vertices/));
});

Deno.test("mistakes are named with their line", async () => {
  for (
    const [text, pattern] of [
      ["f 0 1 2", /vertex index 0 is out of range: indices start at 1 \(line 5\)/],
      ["\r\n\r\nf 1 2 \\\n5\nf 1 2 3", /vertex index 5 is out of range: the file has 4 \(line 8\)/],
      ["f -5 1 2", /counts back past the first one \(line 5\)/],
      ["f 1 2 4294967297", /index 4294967297/],
      ["vt 0 0\nf 1/2 2/1 3/1", /texture coordinate index 2 .*line 6/],
      ["vn 0 0 1\nf 1//1 2//0 3//1", /normal index 0 .*line 6/],
      ["v 1,5 2,0 0", /"1,5" has a decimal comma.*line 5/],
      ["v 1 2", /a number is missing \(line 5\)/],
      ["v 1 2 x", /"x" is not a number/],
      ["v 1 2 3.4.5", /"3.4.5" is not a number/],
      ["f 1 2 3.5", /"3.5" is not a corner/],
      ["f 1 2 /3", /"\/3" is not a corner/],
    ]
  ) await assert.rejects(load(CORNERS + text), odoriError("format", new RegExp(`^a.obj: .*${pattern.source}`)));
  await assert.rejects(load("# nothing"), odoriError("format", /has no vertices/));
});

Deno.test("what can be mended is, with one warning each", async () => {
  const { mesh, warnings } = await load(
    `${CORNERS}vt nan -1.#IND00\nvt 1e99 0\nf 1 2\nf 1/1/1 2/2/2 3/1/3\nsurf 0 1\nV 1 1 1`,
  );
  assert.equal(mesh.indices.length, 3);
  assertClose(mesh.uvs, [0, 1, 0, 1, 0, 1]);
  assert.equal(warnings.length, 5);
  assert.match(
    warnings.join("\n"),
    /normal list .* line 8.*\n.*not finite.*line 5;.*\n.*too few.*line 7;.*\nFree-form.*\n.*not define.*line 10/,
  );
});

sharedTest("every OBJ of the corpus loads, with the triangles that three.js finds", async () => {
  let compared = 0;
  for (const file of corpusFiles(/\.obj$/)) {
    const model = await loadModel(file);
    const text = Deno.readTextFileSync(file);
    assert.ok(model.mesh.indices.length > 0, file);
    // three.js cuts every polygon as a fan, which is wrong for a concave one.
    if (/^(f([ \t]+\S+){4}|l )/m.test(text)) continue;
    const theirs = new OBJLoader().parse(text).children.flatMap((mesh) => [...mesh.geometry.attributes.position.array]);
    const sorted = (list) => list.map(String).sort();
    assert.deepEqual(sorted(triangles(model)), sorted(rows(theirs, 9)), file);
    compared++;
  }
  assert.ok(compared > 10);
});
