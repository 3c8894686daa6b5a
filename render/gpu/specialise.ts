/** The switches of a shader. One that is left out is off. */
export type Flags = Readonly<Record<string, boolean>>;

/**
 * Keeps the lines of `source` that its `#if A || B`, `#else` and `#endif` lines select. WGSL's own `override` cannot
 * take out a varying or an attribute, and software rasterisers pay for each one that is declared.
 */
export function specialise(source: string, flags: Flags): string {
  const branches: boolean[] = [];
  return source.split("\n").filter((line) => {
    if (!line.includes("#")) return !branches.includes(false);
    const [directive, ...names] = line.trim().split(/[\s|]+/);
    if (directive === "#if") branches.push(names.some((name) => flags[name]));
    else if (directive === "#else") branches.push(!branches.pop());
    else if (directive === "#endif") branches.pop();
    else return !branches.includes(false);
    return false;
  }).join("\n");
}
