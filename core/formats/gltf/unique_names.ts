/** A function that returns its argument the first time, and then adds ` 2`, ` 3` and so on. */
export function uniqueNames(): (name: string) => string {
  const uses = new Map<string, number>();
  return (wanted) => {
    let name = wanted;
    while (uses.has(name)) {
      const count = uses.get(wanted)! + 1;
      uses.set(wanted, count);
      name = `${wanted} ${count}`;
    }
    uses.set(name, 1);
    return name;
  };
}
