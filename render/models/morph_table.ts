// Morphs laid out so that a vertex finds its offset in any one of them at once. The deform pass then visits only the
// active morphs, and memory follows the vertices that morphs move. In words:
//
//   for each morph   its kind, first block, number of blocks, and where the blocks start
//   for each block   a bit for each of 32 vertices that moves, and where their offsets start
//   offsets          in order of vertex
import type { Morph } from "../../core/morph.ts";

/** A morph that the deform pass applies. */
export type MeshMorph = Extract<Morph, { kind: "vertex" | "uv" }>;

/** As in deform.wgsl. */
const Kind = { position: 0, frame: 1, color: 2, uv: 3, subUv: 4 } as const;
const FLOATS_BY_KIND = [3, 9, 13, 2, 2];
const HEADER_WORDS = 4;

/** Whether a morph changes something that is drawn. No material reads the extra UVs past the first. */
export function isMeshMorph(morph: Morph): morph is MeshMorph {
  return (morph.kind === "vertex" || morph.kind === "uv" && morph.channel <= 1) && morph.vertices.length > 0;
}

/** The bytes that each vertex's offsets take in a table. */
export function offsetBytes(morphs: readonly MeshMorph[], vertexCount: number): Uint32Array {
  const bytes = new Uint32Array(vertexCount);
  for (const morph of morphs) {
    const size = FLOATS_BY_KIND[kindOf(morph)] * 4;
    for (let entry = 0; entry < morph.vertices.length; entry++) bytes[morph.vertices[entry]] += size;
  }
  return bytes;
}

/** The table of `morphs` for a slice that has `vertices`, out of the mesh's `vertexCount`. */
export function morphTable(morphs: readonly MeshMorph[], vertices: Uint32Array, vertexCount: number): Uint32Array {
  const numbers = new Int32Array(vertexCount).fill(-1);
  for (let number = 0; number < vertices.length; number++) numbers[vertices[number]] = number;

  let length = morphs.length * HEADER_WORDS;
  const plans = morphs.map((morph) => {
    const { firstBlock, masks } = blocksOf(morph, numbers);
    const start = length;
    length += masks.length * 2 + masks.reduce((sum, mask) => sum + countBits(mask), 0) * FLOATS_BY_KIND[kindOf(morph)];
    return { firstBlock, masks, start };
  });

  const table = new Uint32Array(length);
  const floats = new Float32Array(table.buffer);
  plans.forEach(({ firstBlock, masks, start }, index) => {
    const morph = morphs[index], size = FLOATS_BY_KIND[kindOf(morph)];
    table.set([kindOf(morph), firstBlock, masks.length, start], index * HEADER_WORDS);
    for (let block = 0, next = start + masks.length * 2; block < masks.length; block++) {
      table[start + block * 2] = masks[block];
      table[start + block * 2 + 1] = next;
      next += countBits(masks[block]) * size;
    }
    for (let entry = 0; entry < morph.vertices.length; entry++) {
      const number = numbers[morph.vertices[entry]];
      if (number < 0) continue;
      const block = (number >> 5) - firstBlock;
      const before = countBits(masks[block] & ~(-1 << (number & 31)));
      addOffset(morph, entry, floats, table[start + block * 2 + 1] + before * size);
    }
  });
  return table;
}

function kindOf(morph: MeshMorph): number {
  if (morph.kind === "uv") return morph.channel === 0 ? Kind.uv : Kind.subUv;
  if (morph.colors) return Kind.color;
  return morph.normals || morph.tangents ? Kind.frame : Kind.position;
}

function blocksOf({ vertices }: MeshMorph, numbers: Int32Array): { firstBlock: number; masks: Uint32Array } {
  let first = numbers.length, last = -1;
  for (let entry = 0; entry < vertices.length; entry++) {
    const number = numbers[vertices[entry]];
    if (number < 0) continue;
    first = Math.min(first, number >> 5);
    last = Math.max(last, number >> 5);
  }
  const masks = new Uint32Array(Math.max(0, last - first + 1));
  for (let entry = 0; entry < vertices.length; entry++) {
    const number = numbers[vertices[entry]];
    if (number >= 0) masks[(number >> 5) - first] |= 1 << (number & 31);
  }
  return { firstBlock: first, masks };
}

/** Adds, since a morph may list a vertex twice. */
function addOffset(morph: MeshMorph, entry: number, floats: Float32Array, at: number): void {
  if (morph.kind === "uv") {
    for (let axis = 0; axis < 2; axis++) floats[at + axis] += morph.offsets[entry * 4 + axis];
    return;
  }
  for (let axis = 0; axis < 3; axis++) {
    floats[at + axis] += morph.positions[entry * 3 + axis];
    if (morph.normals) floats[at + 3 + axis] += morph.normals[entry * 3 + axis];
    if (morph.tangents) floats[at + 6 + axis] += morph.tangents[entry * 3 + axis];
  }
  for (let channel = 0; morph.colors && channel < 4; channel++) {
    floats[at + 9 + channel] += morph.colors[entry * 4 + channel];
  }
}

function countBits(word: number): number {
  const pairs = word - (word >>> 1 & 0x55555555);
  const nibbles = (pairs & 0x33333333) + (pairs >>> 2 & 0x33333333);
  return Math.imul(nibbles + (nibbles >>> 4) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
