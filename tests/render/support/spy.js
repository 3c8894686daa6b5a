/** Lists the calls of `methods` on `prototype` until it is disposed. */
export function spyOn(prototype, methods) {
  const originals = Object.fromEntries(methods.map((name) => [name, prototype[name]]));
  const calls = [];
  for (const name of methods) {
    prototype[name] = function (...args) {
      const result = originals[name].apply(this, args);
      calls.push({ name, args, self: this, result });
      return result;
    };
  }
  return { calls, [Symbol.dispose]: () => Object.assign(prototype, originals) };
}
