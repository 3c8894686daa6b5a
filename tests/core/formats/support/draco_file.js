import draco from "npm:draco3dgltf@1.5.9";
import { data, single, view } from "./gltf_file.js";

export const CORNERS = [0, 0, 0, 1, 0, 0, 0, 2, 0];

/** One triangle, packed by Draco's own encoder. */
export const PACKED = await (async () => {
  const api = await draco.createEncoderModule({});
  const mesh = new api.Mesh(), builder = new api.MeshBuilder(), out = new api.DracoInt8Array();
  builder.AddFacesToMesh(mesh, 1, Uint32Array.of(0, 1, 2));
  builder.AddFloatAttributeToMesh(mesh, api.POSITION, 3, 3, Float32Array.from(CORNERS));
  const length = new api.Encoder().EncodeMeshToDracoBuffer(mesh, out);
  return Uint8Array.from({ length }, (_, at) => out.GetValue(at));
})();

export const dracoFile = (bytes, count = 3) =>
  single({
    attributes: { POSITION: data(3, [], { bufferView: undefined, count }) },
    indices: data(1, new Uint16Array(), { bufferView: undefined, count: 3 }),
    extensions: { KHR_draco_mesh_compression: { bufferView: view(bytes), attributes: { POSITION: 0 } } },
  }, { extensionsRequired: ["KHR_draco_mesh_compression"] });
