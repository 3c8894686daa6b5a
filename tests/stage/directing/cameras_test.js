import assert from "node:assert/strict";
import { sampleCamera } from "../../../anim/scene_tracks.ts";
import { mat4, vec3 } from "../../../core/math.ts";
import { SceneFiles } from "../../../core/scene/mod.ts";
import { cube, loadMotion, openScene, withMaterial, writeVmd } from "../../../mod.ts";
import { rehearse } from "../../../stage/scene/rehearsal.ts";
import { planScene } from "../../../stage/scene/scene_plan.ts";
import { assertClose } from "../../support/assert.js";
import { buildVmd } from "../../support/mmd_files.js";
import { GENE, sharedTest, WAVEFILE } from "../../support/shared.js";
import { clickTrack, wavOf } from "../../support/sounds.js";

const ROOM = await withMaterial(cube({ size: 5 }), { doubleSided: true });
const options = (files = {}) => ({ cache: new Map([["room.obj", ROOM]]), files: new Map(Object.entries(files)) });
const plan = (scene, files) => planScene({ version: 1, ...scene }, new SceneFiles(options(files)));
const SONG = { "song.wav": wavOf(clickTrack({ tempo: 100, first: 0.2, seconds: 40 })) };
const LONG = { actors: [{ loop: true }], audio: "song.wav" };
const frames = (count) => Array.from({ length: count }, (_, frame) => frame / 30);

/** Where a point is in a camera's picture, from -1 to 1 each way. */
function project({ position, target, up, fov }, aspect, point) {
  const lens = mat4.perspective(fov * Math.PI / 180, aspect, 0.01, 100);
  return vec3.transformMat4(point, mat4.multiply(lens, mat4.lookAt(position, target, up)));
}

/** The frames at which a camera's keys are a single frame apart. */
const cutsOf = ({ camera: { fov: { times } } }) =>
  [...times].filter((time, key) => time - times[key - 1] < 1.5 / 30).map((time) => Math.round(time * 30));

/** The share of a picture's rows that its subject covers, and whether it touches the top or the bottom. */
function extentOf({ width, height, data }) {
  const rows = Array.from({ length: height }, (_, row) => data.subarray(row * width * 4, (row + 1) * width * 4))
    .map((row) => row.some((value, at) => at % 4 === 3 && value > 0));
  return { share: (rows.lastIndexOf(true) + 1 - rows.indexOf(true)) / height, isCut: rows[0] || rows.at(-1) };
}

Deno.test("follow keeps a dancer who crosses the stage large and whole, and moves smoothly", async () => {
  const keys = [{ frame: 0, at: [-3, 0, 0] }, { frame: 120, at: [3, 0, -2] }];
  for (const size of [[45, 80], [80, 45]]) {
    await using scene = await openScene({
      version: 1,
      actors: [{ keys }],
      camera: "follow",
      size,
      background: "transparent",
    });
    for await (const picture of scene.stage.frames([0, 1, 2, 3, 4])) {
      const { share, isCut } = extentOf(picture);
      assert.ok(share > 0.6 && !isCut, `${size}: ${share}`);
    }
    const eyes = frames(120).map((time) => sampleCamera(scene.stage.camera.camera, time).position);
    const jolts = eyes.slice(2).map((eye, at) => vec3.distance(vec3.lerp(eye, eyes[at], 0.5), eyes[at + 1]));
    assert.ok(Math.max(...jolts) < 0.01, `the eye strays ${Math.max(...jolts)} m from an even path`);
  }
});

sharedTest(
  "at 9:16, follow keeps Gene's head and feet in view for a whole dance, and her large while she stands",
  async () => {
    const actors = [{ file: GENE, motions: [WAVEFILE] }];
    const { settings, actors: [gene] } = await planScene(
      { version: 1, actors, camera: "follow", size: [720, 1280] },
      new SceneFiles({ onWarning: () => {} }),
    );
    using animator = await rehearse(gene);
    const { positions, boneIndices, boneWeights } = gene.model.mesh;
    // Her soles and her crown, as real vertices.
    const heights = Array.from({ length: positions.length / 3 }, (_, vertex) => positions[vertex * 3 + 1]);
    const top = heights.reduce((most, each) => Math.max(most, each));
    const ends = heights.flatMap((y, vertex) => (y < 0.4 || y > top - 1.5) && vertex % 7 === 0 ? vertex : []);
    for (const time of frames(Math.round(animator.duration * 30) + 1)) {
      animator.evaluate(time);
      const points = ends.map((vertex) =>
        [0, 1, 2, 3].reduce((sum, slot) => {
          const skin = animator.skinMatrices.subarray(boneIndices[vertex * 4 + slot] * 16);
          return vec3.addScaled(
            sum,
            vec3.transformMat4(positions.subarray(vertex * 3), skin),
            boneWeights[vertex * 4 + slot] * 0.08,
          );
        }, vec3.create())
      );
      const camera = sampleCamera(settings.camera.camera, time),
        seen = points.map((point) => project(camera, 9 / 16, point));
      assert.ok(seen.every(([x, y]) => Math.abs(x) < 1 && Math.abs(y) < 1), `cut off at ${time} s`);
      const spanOf = (points) => Math.max(...points.map(([, y]) => y)) - Math.min(...points.map(([, y]) => y));
      if (spanOf(points) > 0.88 * top * 0.08) {
        assert.ok(
          spanOf(seen) / 2 > 0.6,
          `${spanOf(seen) / 2} high at ${time} s`,
        );
      }
    }
  },
);

Deno.test("direct cuts on the beat between shots of several sizes, the same for a seed, and survives a VMD", async () => {
  const [first, again, other] = await Array.fromAsync(
    [1, 1, 2],
    (seed) => plan({ ...LONG, camera: "direct", seed }, SONG),
  );
  const { camera } = first.settings, cuts = cutsOf(camera);
  assert.deepEqual(again.settings.camera, camera);
  assert.notDeepEqual(cutsOf(other.settings.camera), cuts);
  assert.ok(cuts.length >= 7, `${cuts}`);
  for (const frame of cuts) assertClose((frame / 30 - 0.2 + 0.3) % 0.6, 0.3, 1 / 30, `the cut at ${frame}`);

  using animator = await rehearse(first.actors[0]);
  const baked = await loadMotion(writeVmd(camera)), distances = [];
  for (const time of frames(1200)) {
    const shot = sampleCamera(camera.camera, time);
    assertClose(sampleCamera(baked.camera, time).position, shot.position, 1e-4);
    animator.evaluate(time);
    const head = vec3.scale(animator.boneMatrix("head").subarray(12), first.actors[0].model.metresPerUnit);
    assert.ok(project(shot, 16 / 9, head).every((place) => Math.abs(place) < 1), `no head at ${time} s`);
    distances.push(vec3.distance(head, shot.position));
  }
  assert.ok(Math.min(...distances) > 0.4 && Math.max(...distances) > 1.8 * Math.min(...distances));
});

Deno.test("every automatic camera stays inside a closed stage, with the dancer whole", async () => {
  const actors = [{ loop: true }, { file: "room.obj", at: [0, 2.49, 0] }], size = [36, 64];
  for (const choice of [{ camera: "follow" }, { camera: "direct" }, { turntable: true }]) {
    const { camera } = (await plan({ ...LONG, actors, size, ...choice }, SONG)).settings;
    for (const time of frames(1200)) {
      const shot = sampleCamera(camera.camera, time), [x, y, z] = shot.position;
      assert.ok(Math.max(Math.abs(x), Math.abs(y - 2.49), Math.abs(z)) < 2.5, `${camera.name} at ${time} s`);
      if (camera.name !== "direct") assert.ok(project(shot, 9 / 16, [0, 0, 0])[1] > -1);
    }
  }
  await using scene = await openScene({ version: 1, actors, size }, options());
  await scene.stage.capture(0);
  assert.ok(scene.stage.shown.camera.position[2] < 2.5 && scene.stage.shown.camera.fov > 30);
});

Deno.test("a turntable goes round once and ends just before it would repeat", async () => {
  await using scene = await openScene({
    version: 1,
    actors: [{ file: "room.obj" }],
    turntable: true,
    size: [40, 30],
    background: "transparent",
  }, options());
  assertClose([scene.range.from, scene.range.to], [0, 6], 1e-3);
  assert.ok(scene.range.to < 6);
  const eyes = [];
  for await (const picture of scene.stage.frames([0, 0.75, 1.5, 6])) {
    assert.ok(!extentOf(picture).isCut && extentOf(picture).share > 0.5);
    eyes.push(scene.stage.shown.camera.position);
  }
  assertClose(eyes[2], [-eyes[0][2], eyes[0][1], 0], 1e-3);
  assertClose(eyes[3], eyes[0], 1e-3);
});

Deno.test("a camera's keys take a scale, an offset and a field of view", async () => {
  const files = { "eye.vmd": buildVmd({ camera: [{ target: [0, 10, 0], distance: -50 }] }) };
  const changes = { cameraScale: 0.5, cameraOffset: [1, 0, 0], fov: 50 };
  await using scene = await openScene({ version: 1, camera: "eye.vmd", size: [8, 8], ...changes }, options(files));
  await scene.stage.capture(0);
  const { position, target, fov } = scene.stage.shown.camera;
  assertClose([...position, ...target, fov], [1, 0.4, 2, 1, 0.4, 0, 50]);

  const eyeFor = async (scale) => {
    await scene.update({ version: 1, camera: "eye.vmd", size: [8, 8], cameraScale: "auto", actors: [{ scale }] });
    return (await scene.stage.capture(0), scene.stage.shown.camera.position[2]);
  };
  assertClose(await eyeFor(0.5) * 2, await eyeFor(1));
});
