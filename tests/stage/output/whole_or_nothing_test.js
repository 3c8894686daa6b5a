import assert from "node:assert/strict";
import { renderToFile, saveFile } from "../../../stage/output/mod.ts";
import { odoriError } from "../../support/assert.js";
import { decodeFrames } from "../../support/media.js";
import { scratchFolder } from "../../support/scratch.js";
import { COUNTER, listing, paintedStage } from "./support.js";

/** Runs `work` while `owner[key]` is what `wrap` makes of it. */
async function whileReplaced(owner, key, wrap, work) {
  const original = owner[key];
  owner[key] = wrap(original);
  try {
    await work();
  } finally {
    owner[key] = original;
  }
}

Deno.test("an abort, or an error in a frame, keeps the earlier file and leaves no other", async () => {
  for (const name of ["a.png", "a.gif", "a.mp4"]) {
    using scratch = scratchFolder({ [name]: "earlier" });
    const reason = new Error("stop"), controller = new AbortController();
    const late = (act) => (time) => time >= 0.1 ? act() : undefined;
    const from = name === "a.png" ? 0.1 : 0;
    const ways = [{ update: late(() => controller.abort(reason)), signal: controller.signal }, {
      update: late(() => Promise.reject(reason)),
    }];
    for (const way of ways) {
      await assert.rejects(
        renderToFile(paintedStage(COUNTER), scratch.path(name), { from, ...way }),
        (error) => error === reason,
      );
      assert.deepEqual([listing(scratch.folder), Deno.readTextFileSync(scratch.path(name))], [[name], "earlier"]);
    }
  }
});

Deno.test("an aborted sequence leaves only whole frames", async () => {
  using scratch = scratchFolder();
  const stage = paintedStage(COUNTER, { duration: 2 }), controller = new AbortController();
  const onProgress = ({ done }) => done === 20 && controller.abort();
  await assert.rejects(renderToFile(stage, scratch.path("%d.png"), { onProgress, signal: controller.signal }), {
    name: "AbortError",
  });
  const names = listing(scratch.folder);
  assert.ok(names.length > 0 && names.length <= 20 && names.every((name) => /^\d+\.png$/.test(name)), `${names}`);
  const last = Math.max(...names.map((name) => parseInt(name)));
  assert.deepEqual(decodeFrames(scratch.path(`${last}.png`)), [stage.picture(last / 30)]);
});

Deno.test("rendering runs ahead of a stalled disk by only a few frames", async () => {
  using scratch = scratchFolder();
  const stage = paintedStage(COUNTER, { duration: 2 }), ahead = [];
  const slow = (write) =>
    async function (bytes) {
      await new Promise((resolve) => setTimeout(resolve, 3));
      ahead.push(stage.shown.length - ahead.length);
      return write.call(this, bytes);
    };
  await whileReplaced(Deno.FsFile.prototype, "write", slow, () => renderToFile(stage, scratch.path("a.gif")));
  assert.equal(Math.max(...ahead), 4);
});

Deno.test("an encoding worker that is ended from outside fails the job", async () => {
  for (const name of ["a.gif", "%d.png"]) {
    using scratch = scratchFolder();
    const workers = [];
    const watched = (Worker) =>
      class extends Worker {
        constructor(...args) {
          super(...args);
          workers.push(this);
        }
      };
    const onProgress = ({ done }) => done === 20 && workers[0].terminate();
    await whileReplaced(globalThis, "Worker", watched, async () => {
      const job = renderToFile(paintedStage(COUNTER, { duration: 2 }), scratch.path(name), { onProgress });
      await assert.rejects(job, odoriError("worker", /encoding worker failed: it was ended/));
    });
    assert.deepEqual(listing(scratch.folder).filter((left) => !/^\d+\.png$/.test(left)), []);
  }
});

Deno.test("saving replaces a file, writes through a link, and refuses what is no file", async () => {
  using scratch = scratchFolder({ "a/old": "earlier" });
  const save = (path) => saveFile(path, new TextEncoder().encode("new"));
  Deno.symlinkSync(scratch.path("a/old"), scratch.path("link"));
  await save(scratch.path("link"));
  assert.deepEqual([Deno.readTextFileSync(scratch.path("a/old")), Deno.lstatSync(scratch.path("link")).isSymlink], [
    "new",
    true,
  ]);

  new Deno.Command("mkfifo", { args: [scratch.path("pipe")] }).outputSync();
  await assert.rejects(
    save(scratch.path("pipe")),
    odoriError("io", /pipe: cannot be written: it is not an ordinary file/),
  );
  await assert.rejects(save(scratch.path("a")), odoriError("io", /it is a folder/));
  await assert.rejects(save(scratch.path("a/old/b")), odoriError("io", /old\/b: cannot be written: [\w ]+$/));
  assert.deepEqual([listing(scratch.folder), listing(scratch.path("a"))], [["a", "link", "pipe"], ["old"]]);
});
