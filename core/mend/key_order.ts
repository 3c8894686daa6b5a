/** The indices of keys in order of time. Of keys at one time, only the last is kept, as in MMD. */
export function keyOrder(times: ArrayLike<number>): number[] {
  const order: number[] = [];
  for (let key = 0; key < times.length; key++) order.push(key);
  if (isRising(times)) return order;
  order.sort((one, other) => times[one] - times[other] || one - other);
  return order.filter((key, at) => times[key] !== times[order[at + 1]]);
}

/** Whether each time is later than the one before. */
export function isRising(times: ArrayLike<number>): boolean {
  for (let key = 1; key < times.length; key++) if (!(times[key] > times[key - 1])) return false;
  return true;
}
