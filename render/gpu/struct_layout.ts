/** Where a WGSL struct's members lie in a buffer, in 32-bit words. */
export interface StructLayout {
  readonly size: number;
  readonly alignment: number;
  /** The offset of a member. It throws for a name that the struct lacks. */
  offsetOf(member: string): number;
}

type Footprint = Pick<StructLayout, "size" | "alignment">;

/** Lays out the struct `name` of `wgsl` by WGSL's rules, so that the shader's declaration is the only one. */
export function structLayout(wgsl: string, name: string): StructLayout {
  const body = new RegExp(`\\bstruct ${name}\\s*\\{([^}]*)\\}`).exec(wgsl.replace(/\/\/.*/g, ""))?.[1];
  if (!body) throw new Error(`The shader has no struct ${name}`);
  const offsets = new Map<string, number>();
  let end = 0, alignment = 1;
  for (const [, member, type] of body.matchAll(/(\w+)\s*:\s*(\w+(?:<[^>]*>)?)/g)) {
    const footprint = footprintOf(type, wgsl);
    offsets.set(member, end = roundUp(end, footprint.alignment));
    end += footprint.size;
    alignment = Math.max(alignment, footprint.alignment);
  }
  return {
    size: roundUp(end, alignment),
    alignment,
    offsetOf(member): number {
      const offset = offsets.get(member);
      if (offset === undefined) throw new Error(`The struct ${name} has no member ${member}`);
      return offset;
    },
  };
}

/** Writes members of a struct that starts at `start` in `floats`, by name. */
export function writeStruct(
  floats: Float32Array | Uint32Array,
  layout: StructLayout,
  members: Record<string, number | ArrayLike<number>>,
  start = 0,
): void {
  for (const [member, value] of Object.entries(members)) {
    const at = start + layout.offsetOf(member);
    if (typeof value === "number") floats[at] = value;
    else floats.set(value, at);
  }
}

function footprintOf(type: string, wgsl: string): Footprint {
  const repeated = ({ size, alignment }: Footprint, count: string): Footprint => ({
    size: roundUp(size, alignment) * Number(count),
    alignment,
  });
  if (/^[fiu]32$/.test(type)) return { size: 1, alignment: 1 };
  const [, length] = /^vec([234])[fiu]$/.exec(type) ?? [];
  if (length) return { size: Number(length), alignment: length === "2" ? 2 : 4 };
  const [, columns, rows] = /^mat([234])x([234])f$/.exec(type) ?? [];
  if (columns) return repeated(footprintOf(`vec${rows}f`, wgsl), columns);
  const [, element, count] = /^array<(\w+),\s*(\d+)>$/.exec(type) ?? [];
  return element ? repeated(footprintOf(element, wgsl), count) : structLayout(wgsl, type);
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
