// libwebp's compiled decoder. This is JavaScript because TypeScript cannot parse a source-phase import.
import source webp from "npm:@jsquash/webp@1.5.0/codec/dec/webp_dec.wasm";

export default webp;
