// Files just past each default limit, and a way to load them in a process that cannot have more than 1 GB.
import { bytesOf, le32, pngFile } from "../support/image_files.js";
import { scratchFolder } from "../support/scratch.js";
import { zipFile } from "../support/zip_file.js";

const PMX = bytesOf("PMX \0\0\0\x40", 8, 1, 0, 4, 4, 4, 4, 4, 4, new Uint8Array(16));
const VMD = bytesOf("Vocaloid Motion Data 0002", new Uint8Array(25));
const MANY = 10_000_001;

const GLTF = JSON.stringify({
  asset: { version: "2.0" },
  scenes: [{ nodes: [0] }],
  nodes: [{ mesh: 0 }],
  meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
  accessors: [{ bufferView: 0, componentType: 5126, type: "VEC3", count: MANY }],
  bufferViews: [{ buffer: 0, byteLength: MANY * 12 }],
  buffers: [{ byteLength: MANY * 12 }],
}).padEnd(400);
const GLB = bytesOf("glTF", [2, 428 + MANY * 12, 400].map(le32), "JSON", GLTF, le32(MANY * 12), "BIN\0");

/** Each has the limit that it passes, its first bytes, and the zeros that follow to make it as long as it claims. */
export const OVERSIZED = {
  "huge.pmx": { limit: "bytes", start: () => PMX, zeros: 2 ** 30 },
  "bomb.zip": { limit: "bytes", start: () => zipFile([["a.pmx", PMX, { size: 2 ** 30 + 1 }]]) },
  "vertices.pmx": { limit: "vertices", start: () => bytesOf(PMX, le32(MANY)), zeros: MANY * 41 },
  "vertices.glb": { limit: "vertices", start: () => GLB, zeros: MANY * 12 },
  "vertices.obj": { limit: "vertices", start: () => "v 0 0 0\n".repeat(MANY) },
  "bones.pmx": { limit: "bones", start: () => bytesOf(PMX, [0, 0, 0, 0, 65_536].map(le32)), zeros: 65_536 * 42 },
  "keys.vmd": { limit: "keys", start: () => bytesOf(VMD, le32(0), le32(MANY)), zeros: MANY * 23 },
  "wide.png": { limit: "imageSide", start: () => pngFile([[[0, 0, 0, 0]]], { size: [16_385, 16_385] }) },
};

const PROGRAM = `
  import { loadFile, loadImage } from "${import.meta.resolve("../../core/load/mod.ts")}";
  const [file] = Deno.args, start = performance.now();
  const { code, message } = await (file.endsWith(".png") ? loadImage : loadFile)(file).catch((error) => error);
  const milliseconds = performance.now() - start;
  const capped = await Promise.try(() => new Uint8Array(2 ** 30)).then(() => false, () => true);
  console.log(JSON.stringify({ code, message, milliseconds, capped }));
`;

/** The error's `code` and `message`, the `milliseconds` that it took, and whether the process really was `capped`. */
export async function loadUnderCap(name) {
  const { start, zeros = 0 } = OVERSIZED[name];
  using scratch = scratchFolder({ [name]: start(), "main.js": PROGRAM });
  Deno.truncateSync(scratch.path(name), Deno.statSync(scratch.path(name)).size + zeros);
  // V8 reserves far more address space than it uses, so the cap is on data, in KiB. Half of it goes on V8's code space.
  const args = ["-c", `ulimit -d ${Math.floor(1e9 / 1024)} && exec "$0" run -A main.js "$1"`, Deno.execPath(), name];
  const { success, signal, stdout, stderr } = await new Deno.Command("sh", { args, cwd: scratch.folder }).output();
  if (!success) throw new Error(`${name}: ${signal ?? ""} ${new TextDecoder().decode(stderr)}`);
  return JSON.parse(new TextDecoder().decode(stdout));
}
