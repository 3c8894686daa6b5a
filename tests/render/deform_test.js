import assert from "node:assert/strict";
import { createAnimator } from "../../anim/mod.ts";
import { loadModel, loadMotion } from "../../core/load/mod.ts";
import { completeMaterial } from "../../core/material.ts";
import { mat4, quat, vec3 } from "../../core/math.ts";
import { completeMesh, Skinning } from "../../core/mesh.ts";
import { completeModel } from "../../core/model.ts";
import { completeBone, transformMatrix } from "../../core/skeleton.ts";
import { InstanceSet } from "../../render/instances/instance_set.ts";
import { createContext } from "../../render/gpu/context.ts";
import { openGpu } from "../../render/gpu/device.ts";
import { DeviceMonitor } from "../../render/gpu/device_monitor.ts";
import { DeformPass } from "../../render/passes/deform_pass.ts";
import { assertClose } from "../support/assert.js";
import { fc } from "../support/property.js";
import { MIKU, sharedTest, WAVEFILE } from "../support/shared.js";
import { deformVertex } from "./support/cpu_deform.js";

const gpu = await openGpu(false), faults = new DeviceMonitor(gpu.device), context = createContext(gpu);

const NOISE = fc.sample(fc.noBias(fc.integer({ min: -1e6, max: 1e6 })), { seed: 39, numRuns: 10007 });
let drawn = 0;
/** From -1 to 1. */
const random = () => NOISE[drawn++ % NOISE.length] / 1e6;
const randoms = (count, map = (value) => value) => Array.from({ length: count }, () => map(random()));
const below = (count) => (value) => Math.floor(Math.abs(value) * (count - 1e-3));
const direction = () => [...vec3.normalize(randoms(3))];

const VERTICES = 150, BONES = 300;
const INFLUENCES = [1, 2, 4, 2, 4];

/** Every kind of vertex in `codes`, and 40 morphs of every kind, which list vertices in any order and more than once. */
function randomModel(codes) {
  const skinning = Uint8Array.from({ length: VERTICES }, (_, vertex) => codes[vertex % codes.length]);
  const each = (make) => Float32Array.from([...skinning].flatMap(make));
  const mesh = completeMesh({
    skinning,
    positions: each(() => randoms(3)),
    normals: each(direction),
    tangents: each(() => [...direction(), Math.sign(random())]),
    uvs: each(() => randoms(2)),
    extraUvs: [each(() => randoms(4))],
    sdef: each(() => randoms(9)),
    boneIndices: Uint16Array.from(randoms(VERTICES * 4, below(BONES))),
    boneWeights: each((code) => randoms(4).map((value, i) => i < INFLUENCES[code] ? 0.1 + Math.abs(value) : 0)),
    indices: Uint32Array.from({ length: VERTICES }, (_, index) => index * 7 % VERTICES),
  });
  const morphs = Array.from({ length: 40 }, (_, index) => {
    const vertices = Uint32Array.from(randoms(30, below(VERTICES / 2)), (vertex) => vertex + index * 1.5);
    const offsets = (size) => Float32Array.from(randoms(30 * size, (value) => value / 10));
    return [
      { kind: "vertex", vertices, positions: offsets(3) },
      { kind: "bone", offsets: [] },
      { kind: "vertex", vertices, positions: offsets(3), normals: offsets(3), tangents: offsets(3) },
      { kind: "uv", vertices, channel: index % 3, offsets: offsets(4) },
    ][index % 4];
  });
  const bones = Array.from({ length: BONES }, () => completeBone());
  return completeModel({ mesh, morphs, bones, materials: [completeMaterial({ indexCount: VERTICES })] });
}

/** Turns of up to `angle` about a shared turn of any size, with `scale`. */
function poseRandomly({ pose, matrix }, { angle, scale = [1, 1, 1], placement = [1, 1, 1] }) {
  const shared = quat.fromAxisAngle(direction(), random() * Math.PI);
  const place = (scale) => {
    const rotation = quat.multiply(shared, quat.fromAxisAngle(direction(), random() * angle));
    return transformMatrix({ translation: randoms(3), rotation, scale });
  };
  for (let bone = 0; bone < BONES; bone++) pose.skinMatrices.set(place(scale), bone * 16);
  pose.morphWeights.set(randoms(40, (value) => Math.abs(value) < 0.3 ? 0 : value));
  matrix.set(place(placement));
}

/** Runs the deform pass on the posed instances of a model, and returns a list of `{ instance, vertex, found }`. */
async function deformOnGpu(model, posers, storageLimit = gpu.storageLimit) {
  const instanceSet = new InstanceSet({ ...context, storageLimit }, assert.fail),
    pass = new DeformPass(context.pipelines);
  for (const pose of posers) pose(instanceSet.add(model));
  const [group] = instanceSet.groups;
  group.allocate();
  await pass.prepare(instanceSet);
  instanceSet.measure();
  for (const instance of group.instances) instance.isDrawn = true;
  const encoder = gpu.device.createCommandEncoder();
  pass.encode(encoder, instanceSet);
  gpu.device.queue.submit([encoder.finish()]);
  const results = await Promise.all(
    group.batches.flatMap(({ pieces, instances }) =>
      pieces.map(async (piece, index) => {
        const { slice, rest, morphs } = group.resources.geometry.pieces[index], bytes = await download(piece.vertices);
        for (const { size } of [piece.vertices, rest, morphs]) assert.ok(size <= storageLimit);
        return instances.flatMap((instance, slot) =>
          [...slice.vertices].map((vertex, i) => ({
            instance,
            vertex,
            found: unpack(bytes, slot * piece.vertexCount + i),
          }))
        );
      })
    ),
  );
  group.destroy();
  return results.flat();
}

async function download(source) {
  const buffer = gpu.device.createBuffer({
    size: source.size,
    usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
  });
  const encoder = gpu.device.createCommandEncoder();
  encoder.copyBufferToBuffer(source, 0, buffer, 0, source.size);
  gpu.device.queue.submit([encoder.finish()]);
  await faults.guard(buffer.mapAsync(GPUMapMode.READ));
  return buffer.getMappedRange().slice(0);
}

function unpack(bytes, index) {
  const floats = new Float32Array(bytes, index * 32, 8), shorts = new Int16Array(bytes, index * 32, 16);
  const directionAt = (at) => {
    const x = shorts[at] / 32767, y = shorts[at + 1] / 32767, z = 1 - Math.abs(x) - Math.abs(y);
    return vec3.normalize(z >= 0 ? [x, y, z] : [(1 - Math.abs(y)) * Math.sign(x), (1 - Math.abs(x)) * Math.sign(y), z]);
  };
  return {
    position: floats.subarray(0, 3),
    normal: directionAt(6),
    uv: floats.subarray(4, 6),
    tangent: [...directionAt(12), shorts[12] & 1 ? -1 : 1],
    subUv: new Float16Array(bytes, index * 32 + 28, 2),
  };
}

const TOLERANCES = { position: 1e-4, normal: 1e-3, tangent: 1e-3, uv: 1e-5, subUv: 1e-3 };

function assertMatches(results, model, fields = Object.keys(TOLERANCES)) {
  for (const { instance, vertex, found } of results) {
    const expected = deformVertex(model, instance, vertex);
    for (const field of fields) assertClose(found[field], expected[field], TOLERANCES[field], `${field} of ${vertex}`);
  }
}

Deno.test("every kind of skinning and morph matches the CPU, for each instance", async () => {
  const model = randomModel(Object.values(Skinning));
  const posers = [0, 0.01, 0.7, 1.2, 1.2, 1.2].map((angle) => (instance) => poseRandomly(instance, { angle }));
  const results = await deformOnGpu(model, posers);
  assert.equal(results.length, 6 * VERTICES);
  assertMatches(results, model);
});

Deno.test("normals and tangents stay right under uneven and mirroring scales", async () => {
  const model = randomModel([Skinning.BDEF1, Skinning.BDEF2, Skinning.BDEF4]);
  const scales = [[2, 0.5, 1], [-1, 1.5, 0.7]];
  const posers = scales.flatMap((scale) =>
    scales.map((placement) => (it) => poseRandomly(it, { angle: 0.5, scale, placement }))
  );
  assertMatches(await deformOnGpu(model, posers), model);
});

Deno.test("SDEF and QDEF follow a scale or a mirror that all their bones share", async () => {
  const model = randomModel([Skinning.SDEF, Skinning.QDEF]);
  const shared = mat4.scale(mat4.rotationY(2.5), [-2, 0.5, 1]);
  const results = await deformOnGpu(model, [
    ({ pose }) => model.bones.forEach((_, i) => pose.skinMatrices.set(shared, i * 16)),
  ]);
  assertMatches(results, {
    ...model,
    mesh: { ...model.mesh, skinning: model.mesh.skinning.map(() => Skinning.BDEF4) },
  });
});

Deno.test("a mesh and a crowd that pass the storage limit are split, with the same result", async () => {
  const model = randomModel(Object.values(Skinning));
  const results = await deformOnGpu(model, Array(3).fill((instance) => poseRandomly(instance, { angle: 1 })), 24000);
  assert.ok(results.length > 3 * VERTICES, "Nothing was split");
  assert.equal(new Set(results.map(({ vertex }) => vertex)).size, VERTICES);
  assertMatches(results, model);
});

sharedTest("a real model with SDEF matches the CPU in the middle of a dance", async () => {
  const model = await loadModel(MIKU);
  using animator = await createAnimator(model, { motion: await loadMotion(WAVEFILE), physics: false, onWarning() {} });
  animator.evaluate(40);
  const results = await deformOnGpu(model, [(instance) => instance.pose = animator.pose]);
  assertMatches(results.filter(({ vertex }) => vertex % 7 === 0), model, ["position", "normal", "uv"]);
});
