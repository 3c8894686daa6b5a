import { OdoriError } from "../../errors.ts";
import { checkLimit } from "../../limits.ts";
import type { ReadContext } from "../../load_context.ts";
import { Accessor } from "./library.ts";
import type { GLTF } from "./library.ts";

/** Sparse accessors and compression let data outgrow its file, but not by more than this. */
const MOST_GROWTH = 256;
const ALWAYS_ALLOWED = 2 ** 22;

interface Stretch {
  buffer: number;
  byteOffset?: number;
  byteLength: number;
}

/** Refuses views and accessors that reach past their data, before anything is allocated for them. */
export function checkSizes(json: GLTF.IGLTF, buffers: (Uint8Array | undefined)[], context: ReadContext): void {
  const { file } = context;
  const checkReach = (name: string, end: number, holder: string, length: number): void => {
    if (end <= length) return;
    const problem = `${name} ends at byte ${end}, past the ${length} bytes of ${holder}`;
    throw new OdoriError("format", problem, { file, section: name.split(".")[0] });
  };

  let unpacked = 0;
  const views = json.bufferViews ?? [];
  views.forEach((view, index) => {
    const packed = view.extensions?.EXT_meshopt_compression as Stretch & { count: number; byteStride: number };
    const { buffer, byteOffset = 0, byteLength }: Stretch = packed ?? view;
    checkReach(`bufferViews.${index}`, byteOffset + byteLength, `buffer ${buffer}`, buffers[buffer]?.length ?? 0);
    if (!packed) return;
    checkReach(`bufferViews.${index}`, view.byteLength, "its unpacked data", packed.count * packed.byteStride);
    unpacked += packed.count * packed.byteStride;
  });

  json.accessors?.forEach((accessor, index) => {
    const { sparse } = accessor;
    const parts: GLTF.IAccessor[] = [accessor];
    if (sparse) parts.push({ ...accessor, byteOffset: 0, ...sparse.values, count: sparse.count });
    if (sparse) parts.push({ ...sparse.indices, count: sparse.count, type: "SCALAR" });
    for (const { bufferView, byteOffset = 0, componentType, count, type } of parts) {
      const size = Accessor.getElementSize(type) * Accessor.getComponentSize(componentType);
      unpacked += count * size;
      if (bufferView === undefined) continue;
      const { byteStride, byteLength } = views[bufferView];
      const end = byteOffset + (count - 1) * Math.max(byteStride ?? 0, size) + size;
      checkReach(`accessors.${index}`, end, `buffer view ${bufferView}`, byteLength);
    }
  });

  const stored = [...new Set(buffers)].reduce((sum, buffer) => sum + (buffer?.length ?? 0), 0);
  if (unpacked > ALWAYS_ALLOWED + stored * MOST_GROWTH) {
    const problem = `claims ${unpacked} bytes of data, which its ${stored} bytes of buffers could not hold`;
    throw new OdoriError("format", problem, { file, section: "accessors" });
  }
  checkLimit("bytes", unpacked, { ...context, section: "accessors" });
  checkCounts(json, context);
}

/** What the file stores. Copies of it are counted later, as they are made. */
function checkCounts(
  { accessors = [], animations = [], meshes = [], nodes = [] }: GLTF.IGLTF,
  context: ReadContext,
): void {
  const total = (indices: Iterable<number>): number => [...indices].reduce((sum, at) => sum + accessors[at].count, 0);
  const positions = meshes.flatMap((mesh) => mesh.primitives ?? []).flatMap((part) => part.attributes?.POSITION ?? []);
  const times = animations.flatMap((animation) => animation.samplers ?? []).map((sampler) => sampler.input);
  checkLimit("vertices", total(new Set(positions)), { ...context, section: "meshes" });
  checkLimit("keys", total(times), { ...context, section: "animations" });
  checkLimit("bones", nodes.length, { ...context, section: "nodes" });
}
