import assert from "node:assert/strict";
import { loadModel } from "../../core/load/mod.ts";
import { OBJLoader } from "../core/formats/support/three.js";
import { race, report } from "./support/measure.js";

/** A rippled sheet of at least `triangles` triangles, written as exporters write one. */
function sheet(triangles, { normals }) {
  const side = Math.ceil(Math.sqrt(triangles / 2));
  const lines = [];
  const points = Array.from({ length: (side + 1) ** 2 }, (_, at) => [at % (side + 1), Math.floor(at / (side + 1))]);
  const write = (keyword, values) => lines.push(`${keyword} ${values.map((value) => value.toFixed(6)).join(" ")}`);
  for (const [x, z] of points) write("v", [x / 50, Math.sin(x / 9) * Math.cos(z / 7) / 20, z / 50]);
  for (const [x, z] of normals ? points : []) write("vt", [x / side, z / side]);
  for (const [x, z] of normals ? points : []) write("vn", [-Math.cos(x / 9) / 4, 0.95, Math.sin(z / 7) / 4]);
  const face = (...corners) => lines.push(`f ${corners.map((at) => normals ? `${at}/${at}/${at}` : at).join(" ")}`);
  points.forEach(([x, z], at) => {
    if (x === side || z === side) return;
    face(at + 1, at + side + 2, at + 2);
    face(at + 2, at + side + 2, at + side + 3);
  });
  return new TextEncoder().encode(lines.join("\n"));
}

const loadOurs = (bytes) => loadModel(bytes, { name: "sheet.obj" });
const loadThrees = (bytes) => new OBJLoader().parse(new TextDecoder().decode(bytes)).children[0].geometry;

async function checkSameTriangles(bytes) {
  const { mesh: { indices, positions } } = await loadOurs(bytes);
  const corners = loadThrees(bytes).attributes.position.array;
  assert.ok(indices.length >= 3e6);
  assert.equal(corners.length, indices.length * 3);
  assert.ok(corners.every((value, at) => value === positions[indices[Math.floor(at / 3)] * 3 + at % 3]));
}

for (const [kind, normals] of [["with UVs and normals", true], ["positions only", false]]) {
  Deno.test(`a million-triangle OBJ, ${kind}`, async () => {
    const bytes = sheet(1e6, { normals });
    const quarter = sheet(1e6 / 4, { normals });
    await checkSameTriangles(bytes);
    const { ours, three, small } = await race({
      ours: () => loadOurs(bytes),
      three: () => loadThrees(bytes),
      small: () => loadOurs(quarter),
    }, { rounds: 3 });
    report(`OBJ, 1M triangles, ${kind}`, { ours, other: three, against: "three.js", unit: "ms", atLeast: 2 });
    report("  against 4 loads of a quarter the size", {
      ours,
      other: 4 * small,
      against: "linear",
      unit: "ms",
      atMost: 1.5,
    });
  });
}
