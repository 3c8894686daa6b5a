import assert from "node:assert/strict";
import { createModel, cube, flipBook, plane, sphere } from "../../../core/geometry/mod.ts";
import { assertClose, odoriError } from "../../support/assert.js";
import { byCorner, leavesAlone, loadFiles, posedPositions } from "../../support/meshes.js";

const FRAMES = [0, 10, 30].map((height) => plane({ center: [0, height, 0] }));

async function heights(book, times, options) {
  return await Promise.all(times.map(async (time) => (await posedPositions(book, time, options))[1]));
}

Deno.test("frames blend or step, and wrap or hold", async () => {
  const times = [0, 1, 2, 3, 4, 5, 6, 7];
  const book = (options) => flipBook(FRAMES, { interval: 2, ...options });
  await leavesAlone(FRAMES, book);
  assertClose(await heights(book(), times, { loop: true }), [0, 5, 10, 20, 30, 15, 0, 5]);
  assertClose(await heights(book({ loop: false }), times), [0, 5, 10, 20, 30, 30, 30, 30]);
  assertClose(await heights(book({ smooth: false }), times, { loop: true }), [0, 0, 10, 10, 30, 30, 0, 0]);
  assertClose(await heights(book({ smooth: false, loop: false }), times), [0, 0, 10, 10, 30, 30, 30, 30]);
});

Deno.test("OBJ frames that weld differently give each frame's own corners and normals", async () => {
  const hinge = (lift) =>
    loadFiles({
      "hinge.obj": `v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 2 0 ${lift}\nv 2 1 ${lift}\nf 1 2 3 4\nf 2 5 6 3`,
    });
  const frames = [await hinge(0), await hinge(5)];
  assert.deepEqual(frames.map(({ mesh }) => mesh.vertexCount), [6, 8]);
  const book = flipBook(frames, { interval: 1 });
  for (const [time, frame] of frames.entries()) {
    assertClose(byCorner(book, await posedPositions(book, time)).flat(), byCorner(frame, frame.mesh.positions).flat());
  }
  const normals = book.mesh.normals.slice();
  const [morph] = book.morphs;
  morph.normals.forEach((offset, at) => normals[morph.vertices[Math.floor(at / 3)] * 3 + at % 3] += offset);
  assertClose(byCorner(book, normals).flat(), byCorner(frames[1], frames[1].mesh.normals).flat());
});

Deno.test("an OBJ frame in which a polygon folds, and is cut another way, still matches", async () => {
  const strip = (dent) => {
    const points = Array.from({ length: 12 }, (_, x) => `v ${x} 0 0\nv ${x} 1 0\n`).join("").replace("v 0 1 0", dent);
    const quads = Array.from({ length: 11 }, (_, x) => `f ${2 * x + 1} ${2 * x + 3} ${2 * x + 4} ${2 * x + 2}\n`);
    return loadFiles({ "strip.obj": points + quads.join("") });
  };
  const frames = [await strip("v 0 1 0"), await strip("v 0.8 0.2 0")];
  assert.notDeepEqual(frames[0].mesh.indices, frames[1].mesh.indices);
  const book = flipBook(frames, { interval: 1 });
  assertClose(
    byCorner(book, await posedPositions(book, 1)).flat(),
    byCorner(frames[1], frames[1].mesh.positions).flat(),
  );
});

Deno.test("faces may fly apart", async () => {
  const { positions, normals, indices } = cube().mesh;
  const burst = createModel({ positions: positions.map((value, at) => value + normals[at]), indices });
  const book = flipBook([cube(), burst], { interval: 1 });
  assertClose(byCorner(book, await posedPositions(book, 1)).flat(), byCorner(burst, burst.mesh.positions).flat());
});

Deno.test("a frame that does not match is named", () => {
  const { positions, indices } = sphere({ segments: 8 }).mesh;
  const ball = createModel({ positions, indices });
  const shuffled = createModel({ positions, indices: [...indices.slice(15), ...indices.slice(0, 15)] }, {
    name: "late",
  });
  for (
    const [args, pattern] of [
      [[[cube(), cube(), plane()]], /Frame 2 \("plane"\) does not match frame 0: it has 6 corners, not 36/],
      [[[ball, shuffled]], /Frame 1 \("late"\) .* another order/],
      [[[cube()]], /two or more/],
      [[[cube(), null]], /frames\[1\] must be a model/],
      [[FRAMES, { interval: 0 }], /interval/],
    ]
  ) assert.throws(() => flipBook(...args), odoriError("usage", pattern));
});
