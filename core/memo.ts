/** Makes `compile` run once for each object that it is given. A result lives as long as its object does. */
export function oncePer<Key extends object, Value>(compile: (key: Key) => Value): (key: Key) => Value {
  const results = new WeakMap<Key, Value>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) results.set(key, result = compile(key));
    return result;
  };
}

/** The same for a list of objects. A result lives only as long as all of them do. */
export function oncePerList<Key extends object, Value>(
  compile: (keys: readonly Key[]) => Value,
): (keys: readonly Key[]) => Value {
  const newBranch = (): Branch<Key, Value> => ({ next: oncePer(newBranch) }), tree = newBranch();
  return (keys) => keys.reduce((branch, key) => branch.next(key), tree).result ??= compile(keys);
}

interface Branch<Key, Value> {
  result?: Value;
  readonly next: (key: Key) => Branch<Key, Value>;
}
