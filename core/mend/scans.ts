// Nearly every file is sound, so a model's large arrays are first screened by these loops, which are kept to one type
// of array each and take four numbers a step. Only an array that fails is gone through with care.

/** Whether every number is certainly finite and within `max`. It may also fail numbers above a quarter of `max`. */
export function passesScreen(values: Float32Array, max: number): boolean {
  const { length } = values, odd = length % 4;
  for (let at = 0; at < odd; at++) if (!(Math.abs(values[at]) <= max)) return false;
  for (let at = odd; at < length; at += 4) {
    const sum = Math.abs(values[at]) + Math.abs(values[at + 1]) + Math.abs(values[at + 2]) + Math.abs(values[at + 3]);
    if (!(sum <= max)) return false;
  }
  return true;
}

export function allBelow(indices: Uint32Array, count: number): boolean {
  const { length } = indices, odd = length % 4;
  for (let at = 0; at < odd; at++) if (indices[at] >= count) return false;
  for (let at = odd; at < length; at += 4) {
    if (indices[at] >= count || indices[at + 1] >= count || indices[at + 2] >= count || indices[at + 3] >= count) {
      return false;
    }
  }
  return true;
}
