import assert from "node:assert/strict";
import path from "node:path";
import { loadImage } from "../../mod.ts";
import { scratchFolder } from "../support/scratch.js";
import { ROOT } from "../support/shared.js";
import { eventually } from "./support/eventually.js";
import { isColourful, shareOf, shareThatDiffers } from "./support/pictures.js";

const VIEW = [path.join(ROOT, "cli/main.ts"), "view", "--window"];
const GRAB = ["-loglevel", "error", "-f", "x11grab", "-draw_mouse", "0", "-probesize", "32"];
const ONE_PNG = ["-frames:v", "1", "-pix_fmt", "rgb24", "-c:v", "png", "-f", "image2pipe", "-"];
const text = (bytes) => new TextDecoder().decode(bytes).trim();
const deno = (args, env) =>
  new Deno.Command(Deno.execPath(), { args: ["run", "-A", ...args], env: { NO_COLOR: "1", ...env }, stderr: "piped" });

/** A screen of our own, and the programs that work it. Dispose of it. */
async function startDesktop() {
  const args = ["-displayfd", "1", "-screen", "0", "640x480x24", "-nolisten", "tcp", "-noreset"];
  const xvfb = new Deno.Command("Xvfb", { args, stdout: "piped", stderr: "null" }).spawn();
  const output = xvfb.stdout.getReader();
  const env = { DISPLAY: `:${text((await output.read()).value)}`, SDL_VIDEODRIVER: "x11" };
  const run = async (program, ...args) => {
    const { success, stdout, stderr } = await new Deno.Command(program, { args: args.map(String), env }).output();
    assert.ok(success, `${program} ${args.join(" ")}: ${text(stderr)}`);
    return stdout;
  };
  return {
    env,
    xdotool: async (...args) => text(await run("xdotool", ...args)),
    screenshot: async (id) => loadImage(await run("ffmpeg", ...GRAB, "-window_id", id, "-i", env.DISPLAY, ...ONE_PNG)),
    async [Symbol.asyncDispose]() {
      await output.cancel();
      await xvfb[Symbol.asyncDispose]();
    },
  };
}

Deno.test({ name: "the native window", ignore: Deno.build.os !== "linux" }, async (t) => {
  await using desktop = await startDesktop();
  const { xdotool } = desktop;
  // With no deno.json to allow window surfaces, as when it is run by URL, the command has to start itself again.
  await using program = deno(["--no-config", ...VIEW], desktop.env).spawn();
  const errors = new Response(program.stderr).text();
  const id = await eventually(() => xdotool("search", "--onlyvisible", "--name", "Odori"));
  const screenshotWhere = (check) =>
    eventually(async () => {
      const image = await desktop.screenshot(id);
      check(image);
      return image;
    });
  const changed = (before) =>
    screenshotWhere((image) => assert.ok(shareThatDiffers(image, before) > 0.01, "Nothing changed"));
  let shown;

  await t.step("shows the dancer in the middle, at each size that it is given", async () => {
    for (const [width, height] of [[200, 260], [420, 200], [300, 240]]) {
      await xdotool("windowmove", id, 0, 0, "windowsize", id, width, height);
      shown = await screenshotWhere((image) => {
        assert.deepEqual([image.width, image.height], [width, height]);
        const colourOn = (side) =>
          shareOf(image, (pixel, at) => isColourful(pixel) && (at / 4 % width < width / 2) === side);
        assert.ok(colourOn(true) > 0.01 && colourOn(false) > 0.01, "No dancer");
        assert.ok(image.data.at(-2) > 128, "The far corner has not been drawn");
      });
    }
    await changed(shown);
  });

  await t.step("pauses", async () => {
    await xdotool("windowfocus", "--sync", id, "key", "space");
    await eventually(async () => assert.match(await xdotool("getwindowname", id), /paused/));
    shown = await screenshotWhere((image) => {
      const before = shown;
      shown = image;
      assert.equal(shareThatDiffers(image, before), 0);
    });
  });

  await t.step("orbits, walks and goes back to the scene's camera", async () => {
    const goBack = async () => {
      await xdotool("key", "f");
      await screenshotWhere((image) => assert.ok(shareThatDiffers(image, shown) < 0.01));
    };
    await xdotool("mousemove", 100, 100, "mousedown", 1, "mousemove", 160, 110, "mouseup", 1);
    await changed(shown);
    await goBack();
    await xdotool("keydown", "s");
    await changed(shown);
    await xdotool("keyup", "s");
    await goBack();
  });

  await t.step("closes cleanly on Escape", async () => {
    await xdotool("key", "Escape");
    assert.equal((await program.status).code, 0, await errors);
    assert.doesNotMatch(await errors, /error|panic/i);
  });
});

Deno.test("without SDL2, the command says how to get it", async () => {
  const { code, stderr } = await deno(VIEW, { ODORI_SDL2: path.join(ROOT, "no-such-library") }).output();
  assert.equal(code, 1);
  assert.match(text(stderr), /needs SDL2.*(install|PATH)/s);
});

Deno.test("someone else's program is told of the flag, and is not run twice", async () => {
  const viewer = new URL("../../viewer/mod.ts", import.meta.url);
  using scratch = scratchFolder({
    "mine.js": `console.log("ran"); await (await import("${viewer}")).playInWindow(() => {});`,
  });
  const { stdout, stderr } = await deno(["--no-config", scratch.path("mine.js")]).output();
  assert.equal(text(stdout), "ran");
  assert.match(text(stderr), /deno run --allow-all --unstable-webgpu \S*mine\.js/);
});
