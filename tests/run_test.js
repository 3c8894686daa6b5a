// The launcher, on a PATH of stand-ins for the programs that it looks for.
import assert from "node:assert/strict";
import path from "node:path";
import { scratchFolder } from "./support/scratch.js";
import { ROOT } from "./support/shared.js";

const TOOLS = ["dirname", "sed", "sort", "head", "cat", "env", "mkdir", "cp"];
const logged = (name) => `echo "${name} $*" >> "$LOG"`;
/** A Deno of `version` that finds no WebGPU adapter unless `hasGpu`. */
const deno = (version, hasGpu) =>
  `case $1 in --version) echo "deno ${version} (stable)";; eval) ${hasGpu};; *) ${logged("deno")};; esac`;

/** Runs a copy of the launcher with only `programs` (name to script) and the basic tools, and returns what happened. */
function launch(args, programs) {
  const scripts = Object.entries(programs).map(([name, script]) => [`bin/${name}`, `#!/bin/sh\n${script}\n`]);
  using scratch = scratchFolder({
    run: Deno.readFileSync(path.join(ROOT, "run")),
    log: "",
    ...Object.fromEntries(scripts),
  });
  for (const [file] of scripts) Deno.chmodSync(scratch.path(file), 0o755);
  for (const tool of TOOLS) {
    const found = new Deno.Command("sh", { args: ["-c", `command -v ${tool}`] }).outputSync().stdout;
    Deno.symlinkSync(new TextDecoder().decode(found).trim(), scratch.path("bin", tool));
  }
  const env = { PATH: scratch.path("bin"), LOG: scratch.path("log"), HERE: scratch.folder };
  const { code, stderr } = new Deno.Command("/bin/sh", { args: [scratch.path("run"), ...args], env, clearEnv: true })
    .outputSync();
  return { code, said: new TextDecoder().decode(stderr), log: Deno.readTextFileSync(scratch.path("log")) };
}

Deno.test("with all in place, the launcher only runs the task", () => {
  assert.deepEqual(launch(["demo"], { deno: deno("2.10.0", true) }), {
    code: 0,
    said: "",
    log: "deno task --quiet demo\n",
  });
  assert.equal(launch(["dance"], { deno: deno("2.10.0", true) }).code, 2);
});

Deno.test("the launcher gets the pinned Deno through npm when there is only an old one", () => {
  const npm = `${
    logged("npm")
  }; mkdir -p "$HERE/.tools/node_modules/.bin"; cp "$HERE/bin/new" "$HERE/.tools/node_modules/.bin/deno"`;
  const { code, log } = launch(["demo"], { deno: deno("1.46.0", false), new: deno("2.9.6", true), npm });
  assert.equal(code, 0);
  assert.match(log, /^npm install .* deno@2\.9\.6\ndeno task --quiet demo\n$/);
  assert.match(launch(["demo"], { id: "echo 0" }).said, /needs Deno 2\.9\.6/);
});

Deno.test("the launcher installs what a job lacks if it may, and else prints the command", () => {
  const machine = { deno: deno("2.9.6", false), "apt-get": logged("apt-get") },
    job = ["odori", "render", "-o", "a.mp4"];
  const asRoot = launch(job, { ...machine, id: "echo 0" });
  assert.match(asRoot.said, /installing mesa-vulkan-drivers ffmpeg/);
  assert.match(
    asRoot.log,
    /apt-get install .* mesa-vulkan-drivers ffmpeg\ndeno run -A .*cli\/main\.ts render -o a\.mp4\n$/,
  );

  const asUser = launch(job, { ...machine, id: "echo 1000" });
  assert.deepEqual([asUser.code, asUser.log], [1, ""]);
  assert.match(asUser.said, /sudo apt-get install .*mesa-vulkan-drivers ffmpeg\n$/);
});
