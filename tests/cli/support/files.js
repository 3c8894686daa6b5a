import { buildPmx, buildVmd } from "../../support/mmd_files.js";
import { scratchFolder } from "../../support/scratch.js";

const corner = (x, y, bone) => ({ position: [x, y, 0], bones: [bone] });
const flat = (name, ambient) => ({ name, diffuse: [0, 0, 0, 1], ambient, indexCount: 6 });
const FREE = [[1, 1, 1], [-1, -1, -1]];

/** A red square from (-5, 10) to (5, 20), under which a blue strip hangs on a ball joint. */
export const PUPPET = {
  name: "人形",
  vertices: [
    ...[[-5, 10], [-5, 20], [5, 20], [5, 10]].map(([x, y]) => corner(x, y, 0)),
    ...[[-2, 0], [-2, 10], [2, 10], [2, 0]].map(([x, y]) => corner(x, y, 1)),
  ],
  indices: [0, 1, 2, 0, 2, 3, 4, 5, 6, 4, 6, 7],
  materials: [flat("red", [1, 0, 0]), flat("blue", [0, 0, 1])],
  bones: [{ name: "センター", position: [0, 15, 2] }, { name: "髪", parent: 0, position: [0, 10, 0] }, {
    name: "髪先",
    parent: 1,
  }],
  morphs: [{ name: "=上", offsets: [[1, 0, 5, 0], [2, 0, 5, 0]] }, {
    name: "右",
    kind: 2,
    offsets: [[0, 4, 0, 0, 0, 0, 0, 1]],
  }],
  bodies: [{ position: [0, 10, 0], mask: 0 }, { bone: 1, mode: 1, position: [0, 5, 0], mask: 0, size: [3, 0, 0] }],
  joints: [{ position: [0, 10, 0], turn: FREE }],
};

/** Slides 6 units along X and 3 along Z by frame 6, and back by frame 12. */
export const SLIDE = {
  bones: [[0, [0, 0, 0]], [6, [6, 0, 3]], [12, [0, 0, 0]]].map(([frame, translation]) => ({
    name: "センター",
    frame,
    translation,
  })),
};

/** A folder that holds `a.pmx`, `a.vmd` and `camera.vmd`, and any other `files`. */
export function puppetFolder(files = {}) {
  const camera = buildVmd({ camera: [{ target: [0, 15, 0], distance: -5 }] });
  return scratchFolder({ "a.pmx": buildPmx(PUPPET), "a.vmd": buildVmd(SLIDE), "camera.vmd": camera, ...files });
}

/** A glTF of one node and no mesh, whose clip `slide` moves it. */
export function slidingGltf() {
  const bytes = new Uint8Array(Float32Array.of(0, 1, 0, 0, 0, 1, 0, 0).buffer);
  return JSON.stringify({
    asset: { version: "2.0" },
    scenes: [{ nodes: [0] }],
    nodes: [{ name: "node" }],
    buffers: [{ byteLength: 32, uri: `data:application/octet-stream;base64,${bytes.toBase64()}` }],
    bufferViews: [{ buffer: 0, byteLength: 32 }],
    accessors: [{ type: "SCALAR" }, { type: "VEC3", byteOffset: 8 }]
      .map((accessor) => ({ bufferView: 0, componentType: 5126, count: 2, ...accessor })),
    animations: [{
      name: "slide",
      samplers: [{ input: 0, output: 1 }],
      channels: [{ sampler: 0, target: { node: 0, path: "translation" } }],
    }],
  });
}
