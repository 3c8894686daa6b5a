import assert from "node:assert/strict";
import { createAnimator } from "../../../anim/mod.ts";
import { createDance } from "../../../core/dancer/mod.ts";
import { writeVmd } from "../../../core/formats/mmd/mod.ts";
import { loadMotion } from "../../../core/load/mod.ts";
import { vec3 } from "../../../core/math.ts";
import { assertClose } from "../../support/assert.js";
import { dancer, positionOf, skinned, verticesOn } from "./support.js";

const dance = createDance();
const FRAMES = Math.round(dance.duration * 30);

/** What `read` finds in each frame of a motion, without physics. */
async function everyFrame(read, { motion = dance, step = 1 } = {}) {
  using animator = await createAnimator(dancer, { motion, physics: false, onWarning: assert.fail });
  return Array.from({ length: FRAMES / step + 1 }, (_, index) => {
    animator.evaluate(index * step / 30);
    return read(animator);
  });
}

Deno.test("the dance ends as it began, with her eyes open, and no bone jumps at the seam", async () => {
  const poses = await everyFrame(({ pose }) => pose.data.slice());
  assertClose(poses.at(-1), poses[0], 1e-5);

  const places = await everyFrame((animator) => dancer.bones.map((_, bone) => positionOf(animator, bone)));
  for (const neighbour of [places[1], places.at(-2)]) assertClose(neighbour.flat(), places[0].flat(), 0.15);

  const lids = dancer.morphs.flatMap(({ panel }, index) => panel === 2 ? [index] : []);
  const shut = await everyFrame(({ morphWeights }) => Math.max(...lids.map((morph) => morphWeights[morph])));
  assert.equal(shut[0], 0);
  assert.ok(shut.includes(1));
});

Deno.test("her feet reach their goals, never sink, and do not slide while they are down", async () => {
  for (const side of ["左", "右"]) {
    const shoe = verticesOn(new RegExp(`${side}足首`));
    const frames = await everyFrame((animator) => ({
      miss: vec3.distance(positionOf(animator, `${side}足首`), positionOf(animator, `${side}足ＩＫ`)),
      toe: positionOf(animator, `${side}つま先`),
      lowest: Math.min(...shoe.map((vertex) => skinned(animator, vertex)[1])),
    }));
    const down = frames.filter(({ toe }) => toe[1] < 0.01);
    assert.ok(down.length > FRAMES / 3 && down.length < FRAMES);
    for (const { toe } of down) assertClose(toe, down[0].toe, 0.05, `${side} toe`);
    frames.forEach(({ miss, lowest }, frame) => {
      assert.ok(miss < 0.05, `${side} ankle is ${miss} from its goal at frame ${frame}`);
      assert.ok(lowest > -0.1, `${side} shoe is at ${lowest} at frame ${frame}`);
    });
  }
});

Deno.test("she turns right round, and only while she is in the air", async () => {
  const frames = await everyFrame((animator) => ({
    facing: animator.boneMatrix("センター")[10],
    height: Math.min(positionOf(animator, "左つま先")[1], positionOf(animator, "右つま先")[1]),
  }));
  assert.ok(frames.some(({ facing }) => facing < -0.95));
  assert.ok(frames.every(({ facing, height }) => facing > 0.9999 || height > 0.1));
});

Deno.test("her hands stay out of her head", async () => {
  const head = dancer.bodies.find(({ name }) => name === "頭");
  const hands = verticesOn(/指/);
  const gaps = await everyFrame((animator) => {
    const centre = vec3.transformMat4(head.position, animator.skinMatrices.subarray(head.bone * 16));
    return Math.min(...hands.map((vertex) => vec3.distance(skinned(animator, vertex), centre)));
  }, { step: 2 });
  assert.ok(Math.min(...gaps) > head.size[0], `A finger comes within ${Math.min(...gaps)} of her head's centre`);
});

Deno.test("a VMD holds the dance exactly, between its frames too", async () => {
  const loaded = await loadMotion(writeVmd(dance, { onWarning: assert.fail }));
  assert.deepEqual(loaded.warnings, []);
  const [expected, actual] = await Promise.all(
    [dance, loaded].map((motion) => everyFrame(({ pose }) => pose.data.slice(), { motion, step: 0.75 })),
  );
  actual.forEach((pose, index) => assertClose(pose, expected[index], 1e-4, `frame ${index * 0.75}`));
});
