// libwebp's compiled encoder. This is JavaScript because TypeScript cannot parse a source-phase import.
import source webp from "npm:@jsquash/webp@1.5.0/codec/enc/webp_enc.wasm";

export default webp;
