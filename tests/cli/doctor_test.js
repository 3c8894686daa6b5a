import assert from "node:assert/strict";
import path from "node:path";
import { describeOldDeno, OLDEST_DENO } from "../../cli/deno_version.ts";
import { scratchFolder } from "../support/scratch.js";
import { ROOT } from "../support/shared.js";
import { MAIN, NO_GPU, odori, succeed } from "./support/command.js";

Deno.test("doctor checks a picture, and names an encoder that ffmpeg lacks", async () => {
  using scratch = scratchFolder({ ffmpeg: "#!/bin/sh\necho 'ffmpeg version 4.4 libx264 aac libopus'" });
  Deno.chmodSync(scratch.path("ffmpeg"), 0o755);
  const { stdout } = await succeed(scratch.folder, "doctor", { env: { PATH: scratch.folder } });
  assert.match(stdout, /^ok +Deno .*\n.*Adapter.*\nok +Drawing.*\nok +Animation.*\nok +ffmpeg +4\.4\n/s);
  assert.match(stdout, /ok .*libx264.*missing +ffmpeg +encoder libvpx-vp9, for WebM\n +Get a full build/s);
});

Deno.test("with no GPU and no ffmpeg, doctor fails and says how to get each", async () => {
  using scratch = scratchFolder();
  const { code, stdout } = await odori(scratch.folder, "doctor", { env: { ...NO_GPU.env, PATH: scratch.folder } });
  assert.match(stdout, /failed +Adapter .*mesa-vulkan-drivers.*missing +ffmpeg .*apt install ffmpeg/s);
  assert.equal(code, 1);
});

Deno.test("an old Deno is told which is needed", async () => {
  assert.deepEqual(["1.46.3", "2.9.5", OLDEST_DENO, "2.10.0+abc", "3.0.0"].map((each) => !!describeOldDeno(each)), [
    true,
    true,
    false,
    false,
    false,
  ]);
  assert.ok(Deno.readTextFileSync(path.join(ROOT, "run")).includes(`DENO_VERSION=${OLDEST_DENO}\n`));
  const old = `Object.defineProperty(Deno, "version", { value: { deno: "2.1.4" } }); await import(${
    JSON.stringify(MAIN)
  });`;
  using scratch = scratchFolder({ "old.js": old });
  const { code, stderr } = await odori(scratch.folder, "--help", { deno: ["-A", "old.js"] });
  assert.deepEqual([code, stderr], [
    1,
    `odori: Odori needs Deno ${OLDEST_DENO} or later, and this is 2.1.4. Run \`deno upgrade\`\n`,
  ]);
});
