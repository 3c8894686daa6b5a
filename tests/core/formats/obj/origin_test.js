import assert from "node:assert/strict";
import { assertClose } from "../../../support/assert.js";
import { loadFiles } from "../../../support/meshes.js";

const triangle = (corners) =>
  loadFiles({ "a.obj": `${corners.map((corner) => `v ${corner.join(" ")}\n`).join("")}f 1 2 3` });

Deno.test("an OBJ in survey coordinates is centred with its detail whole, and a vast one stays where it is", async () => {
  const near = [[-0.5, -0.25, 0], [0.5, -0.25, 0], [0.013, 0.25, 0]];
  const far = await triangle(near.map(([x, y, z]) => [x + 500_000, y + 4_500_000, z + 100]));
  assertClose(far.mesh.positions, near.flat(), 1e-6);
  assert.match(far.warnings.join(), /500000, 4500000, 100, is too far/);

  const corners = [[20_000, 0, 0], [0, 20_000, 0], [0, 0, 0]], vast = await triangle(corners);
  assert.deepEqual([[...vast.mesh.positions], vast.warnings], [corners.flat(), []]);
});
