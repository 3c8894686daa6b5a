import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildPmx } from "../support/mmd_files.js";
import { eventually } from "../viewer/support/eventually.js";
import { assertFailures, ending, NO_GPU, odori, start } from "./support/command.js";
import { PUPPET, puppetFolder } from "./support/files.js";

/** Far longer than any test, so that only the fault can end it. */
const ENDLESS = "render a.pmx a.vmd --loop --frames 0-999999 --size 64x64 --no-physics --no-shadow";

const SABOTAGE = fileURLToPath(new URL("./support/sabotage.js", import.meta.url));

/** A folder with an earlier output in `out/`, and an `ffmpeg` that notes its process id and then runs `script`. */
function stageFault(name, script = 'PATH=${PATH#*:} exec ffmpeg "$@"') {
  const scratch = puppetFolder({
    [`out/${name}`]: "earlier",
    "bin/ffmpeg": `#!/bin/sh\necho $$ > id; mv id ffmpeg.pid\n${script}\n`,
  });
  Deno.chmodSync(scratch.path("bin/ffmpeg"), 0o755);
  const ffmpegId = () => Number(Deno.readTextFileSync(scratch.path("ffmpeg.pid")));
  return {
    ...scratch,
    ffmpegId,
    start: (options = {}) =>
      start(scratch.folder, `${ENDLESS} -o out/${name}`, {
        ...options,
        env: { PATH: `${scratch.path("bin")}:${Deno.env.get("PATH")}`, ...options.env },
      }),
    /** Resolves once bytes have reached the unfinished output. */
    writing: () =>
      eventually(() =>
        assert.ok(
          readdirSync(scratch.path("out")).some((each) =>
            each !== name && Deno.statSync(scratch.path("out", each)).size > 0
          ),
        )
      ),
    async assertEnds(child, status, cause) {
      const { code, stderr } = await ending(child);
      assert.match(stderr, cause);
      assert.deepEqual([code, readdirSync(scratch.path("out")), Deno.readTextFileSync(scratch.path("out", name))], [
        status,
        [name],
        "earlier",
      ]);
      if (name.endsWith(".mp4")) {
        assert.throws(() => Deno.kill(ffmpegId(), 0), Deno.errors.NotFound, "ffmpeg was left running");
      }
      return stderr;
    },
  };
}

Deno.test("Ctrl-C ends a job that has shown its progress, keeps the earlier video and leaves no ffmpeg", async () => {
  using fault = stageFault("a.mp4");
  // In a group of its own, which gets the signal as a whole, as from a terminal.
  const child = fault.start({ detached: true });
  const [watched, kept] = child.stderr.tee();
  for await (const text of watched.pipeThrough(new TextDecoderStream()).values({ preventCancel: true })) {
    if (text.includes("left")) break;
  }
  Deno.kill(-child.pid, "SIGINT");
  const output = async () => ({
    ...await child.status,
    stdout: await new Response(child.stdout).bytes(),
    stderr: await new Response(kept).bytes(),
  });
  await fault.assertEnds({ output }, 130, /^\d+\/1000000 frames \(0%\), .+ left\nodori: interrupted by Ctrl-C\n$/);
});

Deno.test("SIGTERM ends a job whose ffmpeg has stalled", async () => {
  using fault = stageFault("a.mp4", "trap '' TERM; exec sleep 600");
  const child = fault.start();
  await eventually(() => assert.ok(existsSync(fault.path("ffmpeg.pid"))));
  child.kill("SIGTERM");
  await fault.assertEnds(child, 143, /interrupted by SIGTERM/);
});

Deno.test("ffmpeg dying ends the job with the cause", async () => {
  using fault = stageFault("a.mp4");
  const child = fault.start();
  await fault.writing();
  Deno.kill(fault.ffmpegId(), "SIGKILL");
  await fault.assertEnds(child, 1, /odori: out\/a\.mp4: ffmpeg was ended by SIGKILL/);
});

Deno.test("a disk that takes no more ends the job with the cause", async () => {
  // A limit on file size fails a write just as a full disk does, and needs no privilege. Caches are kept out of it.
  const shell = 'trap "" XFSZ; ulimit -f 8; exec "$@"', env = { MESA_SHADER_CACHE_DISABLE: "true" };
  using gif = stageFault("a.gif");
  await gif.assertEnds(gif.start({ shell, env }), 1, /out\/a\.gif: cannot be written: File too large/);
  using video = stageFault("a.mp4", 'trap "" XFSZ; ulimit -f 0; PATH=${PATH#*:} exec ffmpeg "$@"');
  await video.assertEnds(video.start(), 1, /out\/a\.mp4: ffmpeg failed.*File too large/);
});

const LOSSES = [
  ["device", "device", /odori: .*(GPU|device).*lost/],
  ["animation worker", "animation", /odori: The animation worker failed/],
  ["encoding worker", "encoding", /odori: The encoding worker failed/],
];

for (const [name, victim, cause] of LOSSES) {
  Deno.test(`a lost ${name} ends the job with the cause`, async () => {
    using fault = stageFault("a.mp4");
    await fault.assertEnds(
      fault.start({ deno: ["-A", SABOTAGE], env: { VICTIM: victim, AFTER: "ffmpeg.pid" } }),
      1,
      cause,
    );
  });
}

Deno.test("a batch goes on with a new device after it has lost one", async () => {
  using scratch = puppetFolder({ "b.pmx": buildPmx(PUPPET) });
  const options = { deno: ["-A", SABOTAGE], env: { VICTIM: "device" } };
  const { code, stderr } = await odori(
    scratch.folder,
    "render . --size 16x16 --no-physics --no-shadow -o out",
    options,
  );
  assert.match(stderr, /odori: a\.pmx: .*lost.*1 done and 1 failed/s);
  assert.deepEqual([code, readdirSync(scratch.path("out"))], [1, ["b.pmx.png"]]);
});

Deno.test("without a GPU or without ffmpeg, the message says what to install", async () => {
  using scratch = puppetFolder();
  await assertFailures(scratch.folder, 1, [["render a.pmx -o a.png", /mesa-vulkan-drivers/]], NO_GPU);
  await assertFailures(scratch.folder, 1, [["render a.pmx --no-physics -o out/a.mp4", /install ffmpeg/]], {
    env: { PATH: scratch.folder },
  });
  assert.deepEqual(readdirSync(scratch.path("out")), []);
});
