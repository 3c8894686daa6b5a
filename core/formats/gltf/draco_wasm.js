// Draco's compiled decoder. This is JavaScript because TypeScript cannot parse a source-phase import.
import source draco from "npm:draco3dgltf@1.5.9/draco_decoder_gltf.wasm";

export default draco;
