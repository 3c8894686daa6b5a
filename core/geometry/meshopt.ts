// meshoptimizer's modules carry their WebAssembly inline, so they load alike in Deno, by URL and in a bundle.
import type { MeshoptDecoder } from "npm:meshoptimizer@1.3.0/decoder";
import type { MeshoptTangents } from "npm:meshoptimizer@1.3.0/tangents";

/** The generator of tangents, loaded on first use. */
export async function loadGenerator(): Promise<typeof MeshoptTangents> {
  const { MeshoptTangents } = await import("npm:meshoptimizer@1.3.0/tangents");
  await MeshoptTangents.ready;
  return MeshoptTangents;
}

/** The decoder of compressed glTF buffers, loaded on first use. */
export async function loadDecoder(): Promise<typeof MeshoptDecoder> {
  const { MeshoptDecoder } = await import("npm:meshoptimizer@1.3.0/decoder");
  await MeshoptDecoder.ready;
  return MeshoptDecoder;
}
