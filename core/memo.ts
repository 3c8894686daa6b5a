/** Makes `compile` run once for each object that it is given. A result lives as long as its object does. */
export function oncePer<Key extends object, Value>(compile: (key: Key) => Value): (key: Key) => Value {
  const results = new WeakMap<Key, Value>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) results.set(key, result = compile(key));
    return result;
  };
}
