import { instantiate } from "../../emscripten.ts";

/** A decoder of Draco meshes, for one file. */
export function loadDraco(): Promise<unknown> {
  return instantiate("the Draco decoder", [
    import("npm:draco3dgltf@1.5.9/draco_decoder_gltf_nodejs.js"),
    import(import.meta.resolve("./draco_wasm.js")),
  ]);
}
