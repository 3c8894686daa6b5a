// The two formulas of ASTC that UASTC relies on.

/** How endpoints are quantised: a digit in `base` 1, 3 or 5, above `bits` plain bits. */
export type Quantisation = readonly [base: number, bits: number];

/** By base and bits: what the digit is multiplied by, and how the bits above the lowest (b, c, …) are spread. */
const SPREADS: Record<string, [number, string]> = {
  "3,2": [93, "b000b0bb0"],
  "3,4": [22, "dcb000dcb"],
  "3,6": [5, "fedcb000f"],
  "5,3": [26, "cb0000cbc"],
  "5,5": [6, "edcb0000e"],
};

/** For each quantised value, the byte that it stands for. */
export function unquantised([base, bits]: Quantisation): Uint8Array {
  return Uint8Array.from({ length: base << bits }, (_, value) => {
    if (base === 1) return value << 8 - bits | value >> 2 * bits - 8;
    const [factor, layout] = SPREADS[`${base},${bits}`], flip = value & 1 ? 0x1ff : 0;
    const spread = parseInt(layout.replace(/[b-f]/g, (letter) => String(value >> "abcdef".indexOf(letter) & 1)), 2);
    return flip & 0x80 | ((value >> bits) * factor + spread ^ flip) >> 2;
  });
}

/** The subset of each pixel of a 4×4 block, in the partition that `seed` names. */
export function partition(seed: number, subsets: number): Uint8Array {
  const random = hash(seed + (subsets - 1) * 1024);
  const shifts = [seed & 2 ? 4 : 5, subsets === 3 ? 6 : 5];
  const [across, down] = seed & 1 ? shifts : shifts.reverse();
  const slope = (nibble: number, shift: number): number => (random >>> nibble * 4 & 15) ** 2 >> shift;
  return Uint8Array.from({ length: 16 }, (_, at) => {
    const heights = Array.from({ length: subsets }, (_, subset) => {
      const ramp = slope(subset * 2, across) * (at & 3) + slope(subset * 2 + 1, down) * (at >> 2);
      return 2 * ramp + (random >>> 14 - subset * 4) & 63;
    });
    return heights.indexOf(Math.max(...heights));
  });
}

function hash(value: number): number {
  value ^= value >>> 15;
  value = Math.imul(value, 0xeede0891);
  value ^= value >>> 5;
  value = value + (value << 16) | 0;
  value ^= value >>> 7;
  value ^= value >>> 3;
  value ^= value << 6;
  return value ^ value >>> 17;
}
