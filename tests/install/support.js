import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import path from "node:path";
import { createDance, createStage, loadImage, loadModel, loadMotion, writeVmd } from "../../mod.ts";
import { fileServer } from "../support/file_server.js";
import { scratchFolder } from "../support/scratch.js";
import { ROOT } from "../support/shared.js";
import { dancerFiles } from "../viewer/support/files.js";

/** Far more than any step takes. A process that is still there by then has not exited by itself. */
const PATIENCE_MS = 600_000;

const FRAME = 20, SIZE = 96;

/** The command's arguments that render the dance, and the picture of it that they write. */
export const RENDER = ["render", "model.pmx", "dance.vmd", "--frames", `${FRAME - 1}-${FRAME}`, "-o", "out/%d.png"]
  .concat(["--size", `${SIZE}x${SIZE}`, "--camera", "mmd", "--no-shadow"]);
const PICTURE = `out/${FRAME}.png`;

/** A program that does the same with the library. It never calls `Deno.exit`. */
export const danceProgram = (main, output) => `
  import { createStage, loadModel, loadMotion } from "${main}";
  import { renderToFile } from "${output}";
  await using stage = await createStage({ width: ${SIZE}, height: ${SIZE}, camera: "mmd", shadows: false });
  await stage.add(await loadModel("model.pmx"), { motion: await loadMotion("dance.vmd") });
  await renderToFile(stage, "out/%d.png", { from: ${FRAME - 1} / 30, to: ${FRAME} / 30 });
`;

const FILES = { ...await dancerFiles("model.pmx"), "dance.vmd": writeVmd(createDance()) };

let expected;

/** The checkout's own picture of the dance, checked to be one that physics changes. */
async function renderExpected() {
  const files = new Map(Object.entries(FILES));
  const [model, motion] = [await loadModel("model.pmx", { files }), await loadMotion("dance.vmd", { files })];
  const pictures = [];
  for (const physics of [true, false]) {
    await using stage = await createStage({ width: SIZE, height: SIZE, camera: "mmd", shadows: false });
    await stage.add(model, { motion, physics });
    pictures.push(await stage.capture(FRAME / 30));
  }
  assert.notDeepEqual(...pictures);
  return pictures[0];
}

/** Someone outside the checkout, with a model, a dance and `files` in their folder, and if `cold`, an empty cache. */
export function newUser(files = {}, { cold = true } = {}) {
  const work = scratchFolder({ ...FILES, ...files }), home = scratchFolder();
  const env = {
    ...cold && { DENO_DIR: home.path("cache") },
    DENO_INSTALL_ROOT: home.folder,
    DENO_NO_UPDATE_CHECK: "1",
    NO_COLOR: "1",
    PATH: [home.path("bin"), path.dirname(Deno.execPath()), Deno.env.get("PATH")].join(path.delimiter),
  };
  const start = (program, args, options) =>
    new Deno.Command(program, {
      args,
      cwd: work.folder,
      stdin: "null",
      stdout: "piped",
      stderr: "piped",
      signal: AbortSignal.timeout(PATIENCE_MS),
      ...options,
      env: { ...env, ...options?.env },
    }).spawn();
  const attempt = async (program, args, options) => {
    const { code, stdout, stderr } = await start(program, args, options).output();
    return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
  };

  return {
    path: work.path,
    start,
    attempt,
    /** Runs a program that must succeed, and gives what it printed. */
    async run(program, args, options) {
      const { code, stdout, stderr } = await attempt(program, args, options);
      assert.equal(code, 0, `${program} ${args.join(" ")}\n${stderr}`);
      return stdout;
    },
    /** Asserts that the dance was rendered just as the checkout renders it, and removes the pictures. */
    async assertDanced() {
      assert.deepEqual(await loadImage(work.path(PICTURE)), await (expected ??= renderExpected()));
      Deno.removeSync(work.path("out"), { recursive: true });
    },
    [Symbol.dispose]() {
      work[Symbol.dispose]();
      home[Symbol.dispose]();
    },
  };
}

/** Serves the project as a code host serves raw files: each as plain text, and no folder's listing. */
export function codeHost() {
  const headers = { "content-type": "text/plain; charset=utf-8" };
  return fileServer(async (name) => {
    const file = await Deno.readFile(path.join(ROOT, name)).catch(() => undefined);
    return file && new Response(file, { headers });
  });
}

/** A git repository that holds the project as it is now, committed or not. */
export async function publishedCopy(user) {
  const copy = scratchFolder();
  const isSource = (file) => !/^(\.git|\.tools|out|dist|node_modules)$/.test(path.relative(ROOT, file));
  cpSync(ROOT, copy.folder, { recursive: true, filter: isSource });
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.test", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "--all"], [...author, "commit", "--message", "Publish"]]) {
    await user.run("git", args, { cwd: copy.folder });
  }
  return copy;
}
