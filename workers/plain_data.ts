/**
 * A copy of `value` that can be posted. Frameworks such as Vue wrap their state in proxies, which cannot be. Typed
 * arrays are never wrapped, and are not copied.
 */
export function plainData<T>(value: T): T {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) return Array.from(value, plainData) as T;
  const copy = {} as T;
  for (const key in value) if (typeof value[key] !== "function") copy[key] = plainData(value[key]);
  return copy;
}
