import { completeMaterial } from "../../core/material.ts";
import { mat4, quat } from "../../core/math.ts";
import { MATERIAL_FLOATS, MaterialField, restPose } from "../../core/pose.ts";
import { assertClose } from "../support/assert.js";
import { animate, held, motionOf, rigOf, turn, vertexMorph, X, Y, Z } from "./support/rigs.js";

const members = (weights) => Object.entries(weights).map(([morph, weight]) => ({ morph: Number(morph), weight }));

async function poseWith(rig, weights) {
  using animator = await animate(rig);
  for (const [name, weight] of Object.entries(weights)) animator.setMorph(name, weight);
  animator.evaluate(0);
  return animator.pose;
}

Deno.test("groups add to their members, nested in any order, and a rest weight stands until it is set", async () => {
  const morphs = [
    vertexMorph("leaf"),
    { name: "inner", kind: "group", offsets: members({ 0: 0.5 }) },
    { name: "outer", kind: "group", offsets: members({ 0: 1, 1: 2 }) },
    vertexMorph("resting", { restWeight: 0.25 }),
  ];
  const { morphWeights } = await poseWith(rigOf({}, { morphs }), { leaf: 0.1, inner: 0.2, outer: 0.3 });
  assertClose(morphWeights, [0.1 + 0.3 + (0.2 + 0.6) * 0.5, 0.8, 0.3, 0.25]);
});

Deno.test("a flip sets one member's weight, before groups are expanded", async () => {
  const morphs = [
    vertexMorph("first"),
    { name: "second", kind: "group", offsets: members({ 2: 0.5 }) },
    vertexMorph("leaf"),
    { name: "flip", kind: "flip", offsets: members({ 0: 0.7, 1: 0.8 }) },
  ];
  const at = async (flip) => (await poseWith(rigOf({}, { morphs }), { flip, first: 0.1 })).morphWeights.subarray(0, 3);
  assertClose(await at(0.3), [0.1, 0, 0]);
  assertClose(await at(0.5), [0.7, 0, 0]);
  assertClose(await at(1), [0.1, 0.8, 0.4]);
});

Deno.test("a bone morph goes in front of the key, and is appended with it", async () => {
  const morphs = [
    { name: "lean", kind: "bone", offsets: [{ bone: 0, translation: [2, 0, 0], rotation: turn(X, 1) }] },
    { name: "group", kind: "group", offsets: members({ 0: 0.5 }) },
  ];
  const rig = rigOf({ a: {}, b: { append: { bone: "a", translation: true } } }, { morphs });
  const bones = { a: { translation: held(Y), rotation: held(turn(Z, 1)) } };
  using animator = await animate(rig, motionOf({ bones, morphs: { group: held(1) } }));
  const expected = mat4.setTranslation(mat4.fromQuat(quat.multiply(turn(X, 0.5), turn(Z, 1))), [1, 1, 0]);
  assertClose(animator.boneMatrix("a"), expected);
  assertClose(animator.boneMatrix("b"), expected);
});

Deno.test("material morphs multiply and then add, whatever their order, and leave no trace", async () => {
  const values = Float32Array.from({ length: 28 }, (_, index) => index + 2);
  const morphs = [
    { name: "add", kind: "material", offsets: [{ material: 1, operation: "add", values }] },
    { name: "multiply", kind: "material", offsets: [{ material: -1, operation: "multiply", values }] },
  ];
  const base = {
    diffuse: [2, 2, 2, 2],
    specular: [2, 2, 2],
    shininess: 2,
    ambient: [2, 2, 2],
    edgeColor: [2, 2, 2, 2],
    edgeSize: 2,
  };
  const rig = rigOf({}, { morphs, materials: [completeMaterial(base), completeMaterial(base)] });
  using animator = await animate(rig, motionOf({ morphs: { add: held(0.25), multiply: held(0.5) } }));

  const factor = (index) => (1 + values[index]) / 2, term = (index) => values[index] / 4;
  const check = (material, field, indices, formula) => {
    const at = material * MATERIAL_FLOATS + MaterialField[field];
    assertClose(animator.pose.materials.subarray(at, at + 4), indices.map(formula), 1e-5, field);
  };
  const colours = {
    diffuse: [0, 1, 2, 3],
    specular: [4, 5, 6, 7],
    ambient: [8, 9, 10, 15],
    edgeColor: [11, 12, 13, 14],
  };
  for (const [field, indices] of Object.entries(colours)) {
    check(0, field, indices, (index) => 2 * factor(index));
    check(1, field, indices, (index) => 2 * factor(index) + term(index));
  }
  ["texture", "sphere", "toon"].forEach((map, order) => {
    const indices = [16, 17, 18, 19].map((index) => index + order * 4);
    check(1, `${map}Multiply`, indices, factor);
    check(1, `${map}Add`, indices, term);
  });

  animator.stop();
  animator.evaluate(0);
  assertClose(animator.pose.materials, restPose(rig).materials, 0);
});
