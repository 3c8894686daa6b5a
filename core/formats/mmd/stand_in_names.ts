// A VMD has 15 bytes for a name, so it cannot tell apart bones whose names differ only past that, or not at all.
// A stand-in is the start of the name and the bone's index, as in `前クローク#177`. Other programs pass over it.
import { VmdField } from "./codes.ts";
import { encodeCp932 } from "./cp932.ts";

type Parts = readonly { name: string }[];

/** For each bone or morph, a track name that leads back to it through a VMD: its own name, or a stand-in. */
export function distinctNames(parts: Parts): string[] {
  const entries = parts.map(({ name }, index) => {
    const { bytes, lossy } = encodeCp932(name);
    const fits = bytes.length <= VmdField.track;
    // A cut may drop the field's last byte, to end on a whole character.
    return { name, index, lossy, fits, start: bytes.subarray(0, VmdField.track - 1).join() };
  });
  const taken = new Set<string>(), names: string[] = [];
  // Binding prefers a whole name to a cut one, and then the first.
  for (const { name, index, lossy, fits, start } of entries.toSorted((a, b) => Number(b.fits) - Number(a.fits))) {
    names[index] = lossy || taken.has(fits ? name : start) ? standIn(name, index) : name;
    taken.add(name).add(start);
  }
  return names;
}

/** The index of the part that `name` stands in for, or -1. */
export function standInTarget(name: string, parts: Parts): number {
  const index = Number(/#(\d+)$/.exec(name)?.[1]);
  return index in parts && standIn(parts[index].name, index) === name ? index : -1;
}

function standIn(name: string, index: number): string {
  let start = "";
  for (const character of name) {
    const { bytes, lossy } = encodeCp932(`${start}${character}#${index}`);
    if (lossy || bytes.length > VmdField.track) break;
    start += character;
  }
  return `${start}#${index}`;
}
