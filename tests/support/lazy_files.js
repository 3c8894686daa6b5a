import { dracoFile, PACKED } from "../core/formats/support/draco_file.js";
import { pack, single, toGlb, view } from "../core/formats/support/gltf_file.js";
import { gifFile, ktx2File, webpFile } from "./compressed_images.js";

const COLOR = [200, 40, 40, 255];

const textured = (bytes) =>
  toGlb(pack(single({ material: 0 }, {
    materials: [{ pbrMetallicRoughness: { baseColorTexture: { index: 0 } } }],
    textures: [{ source: 0 }],
    images: [{ bufferView: view(bytes) }],
  })));

/** Small models, by name, whose readers and decoders are loaded lazily. */
export function lazyFiles() {
  return {
    "polygon.obj": new TextEncoder().encode("v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0.5 0.2 0\nv 0 1 0\nf 1 2 3 4 5\n"),
    "draco.glb": toGlb(pack(dracoFile(PACKED))),
    "webp.glb": textured(webpFile(2, 1, COLOR)),
    "ktx2.glb": textured(ktx2File({ width: 1, height: 1, format: 43, blocks: COLOR, scheme: 2 })),
    "gif.glb": textured(gifFile([[0, 1, 2]], { palette: Array(4).fill(COLOR.slice(0, 3)) })),
  };
}
