/** The last of the rising `times` that is not after `time`, or -1. It tries the key after `previous` first. */
export function findKey(times: Float64Array, time: number, previous: number): number {
  const next = previous + 1;
  if (next + 1 < times.length && times[next] <= time && time < times[next + 1]) return next;

  let low = -1, high = times.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle;
  }
  return low;
}
