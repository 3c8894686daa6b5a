// Plain, slow readings of a model's mesh, to hold the fast code against.
import assert from "node:assert/strict";
import { createAnimator } from "../../anim/mod.ts";
import { loadModel } from "../../core/load/mod.ts";
import { vec3 } from "../../core/math.ts";

/** A flat list as rows of `width`. */
export const rows = (values, width) =>
  Array.from({ length: values.length / width }, (_, row) => Array.from(values.slice(row * width, (row + 1) * width)));

/** One row of `values` for each index of the mesh, or of one material's run. */
export function byCorner({ mesh }, values, material = { firstIndex: 0, indexCount: mesh.indices.length }) {
  const table = rows(values, values.length / mesh.vertexCount);
  return Array.from(mesh.indices.subarray(material.firstIndex).slice(0, material.indexCount), (index) => table[index]);
}

export const triangles = (model) => rows(byCorner(model, model.mesh.positions), 3);

/** Along a triangle's front, and as long as its area. */
export const areaVector = ([a, b, c]) => [...vec3.scale(vec3.cross(vec3.sub(b, a), vec3.sub(c, a)), 0.5)];

export const sum = (numbers) => numbers.reduce((total, value) => total + value, 0);

/** Negative if the triangles face inwards. */
export const volume = (model) => sum(triangles(model).map((corners) => vec3.dot(corners[0], areaVector(corners)) / 3));

export const degreesBetween = (a, b) => Math.atan2(vec3.length(vec3.cross(a, b)), vec3.dot(a, b)) * 180 / Math.PI;

/** Every vertex's position at `time`, after morphs and linear skinning. */
export async function posedPositions(model, time, options = {}) {
  using animator = await createAnimator(model, { physics: false, ...options });
  animator.evaluate(time);
  const { positions, boneIndices, boneWeights } = model.mesh;
  const points = rows(positions, 3);
  model.morphs.forEach((morph, index) =>
    morph.vertices?.forEach((vertex, entry) => {
      vec3.addScaled(points[vertex], morph.positions.subarray(entry * 3), animator.morphWeights[index], points[vertex]);
    })
  );
  return points.flatMap((point, vertex) => {
    const posed = [0, 0, 0];
    for (let at = vertex * 4; at < vertex * 4 + 4; at++) {
      const moved = vec3.transformMat4(point, animator.skinMatrices.subarray(boneIndices[at] * 16));
      vec3.addScaled(posed, moved, boneWeights[at], posed);
    }
    return posed;
  });
}

/** Loads the first of `files`, which are text or bytes by name. */
export function loadFiles(files, options = {}) {
  const entries = Object.entries(files)
    .map(([name, content]) => [name, typeof content === "string" ? new TextEncoder().encode(content) : content]);
  return loadModel(entries[0][0], { files: new Map(entries), ...options });
}

/** Runs `action` and asserts that it left `inputs` as they were. */
export async function leavesAlone(inputs, action) {
  const before = structuredClone(inputs);
  const result = await action();
  assert.deepEqual(inputs, before);
  return result;
}
