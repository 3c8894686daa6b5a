import assert from "node:assert/strict";
import { createAnimator } from "../../../anim/mod.ts";
import { loadBullet } from "../../../anim/physics/bullet.ts";
import { Rigid } from "../../../anim/physics/rigid.ts";
import { FRAME_OFFSET_BYTE, World } from "../../../anim/physics/world.ts";
import { assertClose } from "../../support/assert.js";
import { body, joint, pendulum, positionOf } from "../../support/pendulum.js";

Deno.test("a joint mends 47.5% of its error in a step, as in MMD", async () => {
  using world = new World(await loadBullet(), [body({ bone: 0, mode: "follow" }), body({ bone: 1 })], [joint({})]);
  const [, free] = world.solids;
  free.hold(false);
  free.teleport(new Rigid([1, 0, 0]));
  world.step();
  assertClose(free.read(new Rigid()).position[0], 1 - 0.475, 1e-3);
});

Deno.test("the frame offset's switch lies where we clear it, in this build of Ammo", async () => {
  const { api } = await loadBullet();
  const shape = new api.btSphereShape(1), frame = new api.btTransform();
  frame.setIdentity();
  const [a, b] = [0, 1].map(() => new api.btRigidBody(new api.btRigidBodyConstructionInfo(1, null, shape)));
  // The switch follows `m_useLinearReferenceFrameA`, which the constructor does take.
  for (const useFrameA of [true, false]) {
    const at = api.getPointer(new api.btGeneric6DofSpringConstraint(a, b, frame, frame, useFrameA)) + FRAME_OFFSET_BYTE;
    assert.deepEqual([...api.HEAPU8.subarray(at - 1, at + 1)], [Number(useFrameA), 1]);
  }
});

Deno.test("with no frame offset, a stretched joint pulls at the second body's anchor, as in Bullet 2.75", async () => {
  // The anchor is the second body's centre, so the pull cannot turn that body. With the offset it acts between the two.
  const bodies = [body({ size: [1, 0, 0] }), body({ size: [1, 0, 0] })];
  using world = new World(await loadBullet(), bodies, [joint({ moveMin: [1, 0, 0], moveMax: [-1, 0, 0] })]);
  for (const solid of world.solids) {
    solid.hold(false);
    solid.accelerate([0, 0, 0]);
  }
  world.solids[1].teleport(new Rigid([1, 0.5, 0]));
  world.step();
  const [first, second] = world.solids.map((solid) => Math.abs(solid.read(new Rigid()).rotation[2]));
  assert.ok(first > 0.01 && second < 1e-6, `the bodies turned by ${first} and ${second}`);
});

Deno.test("a body lands on the ground, unless that is off or its mask leaves out group 16", async () => {
  const dropped = (mask) => pendulum({ bob: { bone: 2, size: [0.5, 0, 0], mask }, joints: [] });
  const heightOf = (animator) => (animator.evaluate(1), positionOf(animator.boneMatrix("bob"))[1]);
  using animator = await createAnimator(dropped(0x8000));
  const landed = heightOf(animator);
  assertClose(landed, 0.5, 0.05);
  animator.setPhysics({ ground: false });
  assert.ok(heightOf(animator) < -50);
  animator.setPhysics({ ground: true });
  assert.equal(heightOf(animator), landed);

  for (const [mask, physics] of [[0x7fff, true], [0xffff, { ground: false }]]) {
    using falling = await createAnimator(dropped(mask), { physics });
    assert.ok(heightOf(falling) < -50);
  }
});
