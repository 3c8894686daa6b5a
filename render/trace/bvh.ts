// A bounding volume hierarchy with four children to a node, built by the surface area heuristic over bins. It holds
// only the tree's shape: the boxes are fitted on the GPU, to each frame's vertices.

/** Set in a child that is an item, and no node. */
export const LEAF = 0x8000_0000;
export const NO_CHILD = 0xffff_ffff;

export interface Bvh {
  /** Four for each node, of which the first is the root. A node's children come after it. */
  readonly children: Uint32Array;
  /** For each node, the most nodes that lie between it and an item. */
  readonly heights: Uint8Array;
}

const BINS = 12;
/** Below this depth ranges are simply halved, so that no input can outgrow a ray's stack. */
const DEEPEST_HEURISTIC = 14;

/** `boxes` has the least and the greatest corner of each item. */
export function buildBvh(boxes: Float32Array): Bvh {
  const count = boxes.length / 6, splitter = new Splitter(boxes);
  const children = new Uint32Array(4 * Math.max(count, 1)).fill(NO_CHILD), heights = new Uint8Array(Math.max(count, 1));
  let nodes = 0;
  const build = (start: number, end: number, depth: number): number => {
    const node = nodes++, cuts = splitter.quarter(start, end, depth < DEEPEST_HEURISTIC);
    for (let slot = 0; slot + 1 < cuts.length; slot++) {
      const isItem = cuts[slot + 1] - cuts[slot] === 1;
      const child = isItem ? LEAF + splitter.items[cuts[slot]] : build(cuts[slot], cuts[slot + 1], depth + 1);
      children[node * 4 + slot] = child;
      if (!isItem) heights[node] = Math.max(heights[node], heights[child] + 1);
    }
    return node;
  };
  build(0, count, 0);
  return { children: children.slice(0, nodes * 4), heights: heights.slice(0, nodes) };
}

/** Sorts ranges of items into parts that lie together. */
class Splitter {
  readonly items: Uint32Array;
  readonly #boxes: Float32Array;
  /** A box for each bin, then one that gathers them. */
  readonly #bins = new Float32Array((BINS + 1) * 6);
  readonly #counts = new Uint32Array(BINS);
  readonly #costs = new Float64Array(BINS);

  constructor(boxes: Float32Array) {
    this.#boxes = boxes;
    this.items = new Uint32Array(boxes.length / 6).map((_, item) => item);
  }

  /** The edges of up to four parts. */
  quarter(start: number, end: number, usesHeuristic: boolean): number[] {
    if (end - start <= 4) return Array.from({ length: end - start + 1 }, (_, index) => start + index);
    const halve = (from: number, to: number): number => usesHeuristic && this.#split(from, to) || from + to >>> 1;
    const cuts = [start, halve(start, end), end];
    while (cuts.length < 5) {
      const sizes = cuts.slice(1).map((to, part) => usesHeuristic ? this.#sizeOf(cuts[part], to) : to - cuts[part]);
      const largest = sizes.indexOf(Math.max(...sizes));
      cuts.splice(largest + 1, 0, halve(cuts[largest], cuts[largest + 1]));
    }
    return cuts;
  }

  /** How much a part asks to be split again. */
  #sizeOf(start: number, end: number): number {
    if (end - start < 2) return -1;
    empty(this.#bins, 0);
    for (let at = start; at < end; at++) grow(this.#bins, 0, this.#boxes, this.items[at] * 6);
    return areaOf(this.#bins, 0) || 0;
  }

  /** Partitions a range at its cheapest plane, and returns where; or 0 if no plane parts its centres. */
  #split(start: number, end: number): number {
    const { items } = this, boxes = this.#boxes;
    let best = { cost: Infinity, axis: 0, least: 0, scale: 0, bin: 0 };
    for (let axis = 0; axis < 3; axis++) {
      let least = Infinity, most = -Infinity;
      for (let at = start; at < end; at++) {
        const centre = boxes[items[at] * 6 + axis] + boxes[items[at] * 6 + axis + 3];
        if (centre < least) least = centre;
        if (centre > most) most = centre;
      }
      if (!(most > least)) continue;
      const scale = BINS * 0.9999 / (most - least), bin = this.#cheapestBin(start, end, axis, least, scale);
      if (this.#costs[bin] < best.cost) best = { cost: this.#costs[bin], axis, least, scale, bin };
    }
    if (best.cost === Infinity) return 0;
    let middle = start;
    for (let at = start; at < end; at++) {
      const item = items[at];
      if (binOf(boxes, item * 6 + best.axis, best.least, best.scale) >= best.bin) continue;
      items[at] = items[middle];
      items[middle++] = item;
    }
    return middle > start && middle < end ? middle : 0;
  }

  /** The bin that should start the second part. Its cost is left in `#costs`. */
  #cheapestBin(start: number, end: number, axis: number, least: number, scale: number): number {
    const bins = this.#bins, counts = this.#counts.fill(0), costs = this.#costs, gathered = BINS * 6;
    for (let bin = 0; bin <= BINS; bin++) empty(bins, bin * 6);
    for (let at = start; at < end; at++) {
      const box = this.items[at] * 6, bin = binOf(this.#boxes, box + axis, least, scale);
      grow(bins, bin * 6, this.#boxes, box);
      counts[bin]++;
    }
    for (let bin = BINS - 1, count = 0; bin > 0; bin--) {
      grow(bins, gathered, bins, bin * 6);
      costs[bin] = areaOf(bins, gathered) * (count += counts[bin]);
    }
    empty(bins, gathered);
    let cheapest = 1;
    for (let bin = 1, count = 0; bin < BINS; bin++) {
      grow(bins, gathered, bins, (bin - 1) * 6);
      costs[bin] += areaOf(bins, gathered) * (count += counts[bin - 1]);
      if (costs[bin] < costs[cheapest]) cheapest = bin;
    }
    return cheapest;
  }
}

function binOf(boxes: Float32Array, at: number, least: number, scale: number): number {
  return (boxes[at] + boxes[at + 3] - least) * scale | 0;
}

function empty(boxes: Float32Array, at: number): void {
  boxes[at] = boxes[at + 1] = boxes[at + 2] = Infinity;
  boxes[at + 3] = boxes[at + 4] = boxes[at + 5] = -Infinity;
}

function grow(boxes: Float32Array, at: number, source: Float32Array, from: number): void {
  for (let axis = 0; axis < 3; axis++) {
    boxes[at + axis] = Math.min(boxes[at + axis], source[from + axis]);
    boxes[at + axis + 3] = Math.max(boxes[at + axis + 3], source[from + axis + 3]);
  }
}

/** Half of a box's surface. */
function areaOf(boxes: Float32Array, at: number): number {
  const x = boxes[at + 3] - boxes[at], y = boxes[at + 4] - boxes[at + 1], z = boxes[at + 5] - boxes[at + 2];
  return x * y + y * z + z * x;
}
