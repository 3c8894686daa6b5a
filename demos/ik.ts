// Inverse kinematics: two limbs chase a ball each. The arm on the left is solved exactly, by the law of cosines.
// The tentacle on the right has many joints, and is solved by CCD.
import { capsule, sphere, withMaterial, withSkeleton } from "../mod.ts";
import type { Model, Vec3 } from "../mod.ts";
import { present } from "./support/present.ts";

const DURATION = 4;
const LENGTH = 2;

/** An upright limb of equal bones. Its joints are named 0, 1 and so on, and the last is its tip. */
function limb(bones: number, diffuse: Vec3): Promise<Model> {
  const pivots = Array.from({ length: bones + 1 }, (_, joint) => ({
    name: `${joint}`,
    position: [0, LENGTH * joint / bones, 0] as Vec3,
    parent: joint > 0 ? `${joint - 1}` : undefined,
  }));
  const mesh = capsule({ radius: 0.11, height: LENGTH, center: [0, LENGTH / 2 - 0.1, 0] });
  return withMaterial(withSkeleton(mesh, pivots), { diffuse, roughness: 0.35 });
}
const ball = await withMaterial(sphere({ radius: 0.13 }), { diffuse: [1, 0.7, 0.05], roughness: 0.25 });
const socket = await withMaterial(sphere({ radius: 0.24 }), { diffuse: [0.08, 0.09, 0.12], roughness: 0.4 });

await present("ik", { duration: DURATION }, async (stage) => {
  stage.floor = true;
  stage.background = [0.9, 0.93, 0.97, 1];
  stage.camera = { position: [0, 1.9, 5], target: [0, 0.85, 0] };
  const arm = await stage.add(await limb(2, [0.9, 0.2, 0.08]), { position: [-1.6, 0, 0] });
  const tentacle = await stage.add(await limb(10, [0.05, 0.4, 0.8]), { position: [0.8, 0, 0] });
  for (const { position } of [arm, tentacle]) await stage.add(socket, { position });
  const left = await stage.add(ball), right = await stage.add(ball);

  // No joint of the tentacle may bend further than this, so the curve is shared among them.
  const limits = { min: [-0.3, 0, -0.3] as Vec3, max: [0.3, 0, 0.3] as Vec3 };
  const links = Array.from({ length: 10 }, (_, link) => ({ bone: `${9 - link}`, ...limits }));

  return (time) => {
    const turn = 2 * Math.PI * time / DURATION;
    const x = 0.85 + 0.35 * Math.cos(turn), y = 1.25 + 0.4 * Math.sin(turn);
    left.position = [arm.position[0] + x, y, 0.2];
    right.position = [tentacle.position[0] + x, y, 0.2];
    // The pole is a point that the elbow bends towards.
    arm.reach("2", { goal: left.position, pole: [-4, 2, 0] });
    tentacle.bend("10", { goal: right.position, links });
  };
});
