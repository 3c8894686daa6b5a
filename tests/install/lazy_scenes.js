// Scenes that each need parts of Odori that are loaded lazily, and the files that they name.
import { Buffer } from "node:buffer";
import { PUPPET } from "../cli/support/files.js";
import { fbxBinary, fbxRecords } from "../support/fbx_files.js";
import { bvhText } from "../support/figures.js";
import { buildPmx } from "../support/mmd_files.js";
import { exrFile, panorama } from "../support/panoramas.js";
import { buildPmm, SHOW } from "../support/pmm_files.js";
import { square, xBinary, xCompressed } from "../support/x_files.js";

const PLAIN = { version: 1, size: [64, 48], physics: false, shadow: false };

export const LAZY_SCENES = {
  project: "show.pmm",
  directed: {
    ...{ ...PLAIN, camera: "follow", formation: "line", background: "blue.webm" },
    actors: [{ motions: ["squat.fbx"], blink: true, lipSync: "voice.flac" }, { motions: ["squat.bvh"], mirror: true }],
  },
  traced: { ...PLAIN, actors: [{ file: "a.pmx" }], environment: "sky.exr", trace: 2, denoise: false },
};

/** What ffmpeg makes of one of its own sources, in a container. */
function generated(source, format) {
  const args = ["-loglevel", "error", "-f", "lavfi", "-i", source, "-t", "1", "-f", format];
  const file = Deno.makeTempFileSync();
  try {
    new Deno.Command("ffmpeg", { args: [...args, "-y", file] }).outputSync();
    return Deno.readFileSync(file);
  } finally {
    Deno.removeSync(file);
  }
}

export function lazySceneFiles() {
  return {
    "show.pmm": buildPmm({ ...SHOW, version: 1 }),
    "a.pmx": buildPmx(PUPPET),
    "board.x": xCompressed(xBinary([square()])),
    "squat.fbx": fbxBinary(fbxRecords({ frames: 20 })),
    "squat.bvh": Buffer.from(bvhText({ frames: 20 })),
    "sky.exr": exrFile(panorama(16, () => [0.2, 0.6, 0.3])),
    "voice.flac": generated("sine=700", "flac"),
    "blue.webm": generated("color=0x4060c0:size=32x32", "webm"),
  };
}
