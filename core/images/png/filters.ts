// A PNG stores each byte as its difference from a guess, made from the bytes to its left, above and above left.

export const Filter = { none: 0, left: 1, above: 2, average: 3, paeth: 4 } as const;

/** Restores a row in place, given the restored row `above` it. A pixel is `step` bytes. False for an unknown filter. */
export function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): boolean {
  if (filter === Filter.left) {
    for (let at = step; at < row.length; at++) row[at] += row[at - step];
  } else if (filter === Filter.above) {
    for (let at = 0; at < row.length; at++) row[at] += above[at];
  } else if (filter === Filter.average) {
    for (let at = 0; at < step; at++) row[at] += above[at] >> 1;
    for (let at = step; at < row.length; at++) row[at] += (row[at - step] + above[at]) >> 1;
  } else if (filter === Filter.paeth) {
    for (let at = 0; at < step; at++) row[at] += above[at];
    for (let at = step; at < row.length; at++) row[at] += paeth(row[at - step], above[at], above[at - step]);
  }
  return filter <= Filter.paeth;
}

/** Whichever neighbour is nearest to left + above - corner. */
function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  return fromLeft <= fromAbove && fromLeft <= fromCorner ? left : fromAbove <= fromCorner ? above : corner;
}
