import { loadBullet } from "../../../anim/physics/bullet.ts";
import { Rigid } from "../../../anim/physics/rigid.ts";
import { World } from "../../../anim/physics/world.ts";
import { assertClose } from "../../support/assert.js";
import { body, joint } from "../../support/pendulum.js";

Deno.test("a joint mends 47.5% of its error in a step, as in MMD", async () => {
  using world = new World(await loadBullet(), [body({ bone: 0, mode: "follow" }), body({ bone: 1 })], [joint({})]);
  const [, free] = world.solids;
  free.hold(false);
  free.teleport(new Rigid([1, 0, 0]));
  world.step();
  assertClose(free.read(new Rigid()).position[0], 1 - 0.475, 1e-3);
});
