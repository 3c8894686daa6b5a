import type { Morph } from "../../morph.ts";
import type { MorphedVertex, Patch } from "../sculpting/patch.ts";
import { between } from "../sculpting/vectors.ts";

const Panel = { brows: 1, eyes: 2, mouth: 3, other: 4 };

/** Her expressions under MMD's standard names, with their English names. */
const EXPRESSIONS: [panel: number, names: Record<string, string>][] = [
  [Panel.eyes, {
    まばたき: "blink",
    笑い: "smile",
    ウィンク: "wink",
    ウィンク右: "wink_R",
    ウィンク２: "wink2",
    ｳｨﾝｸ２右: "wink2_R",
    なごみ: "calm",
    びっくり: "surprised",
    じと目: "stare",
  }],
  [Panel.mouth, { あ: "a", い: "i", う: "u", え: "e", お: "o", ワ: "wa", にやり: "grin", "∧": "pout" }],
  [Panel.brows, {
    にこり: "cheerful",
    困る: "troubled",
    怒り: "angry",
    真面目: "serious",
    上: "brows up",
    下: "brows down",
  }],
  [Panel.other, { 照れ: "blush" }],
];

/**
 * The morphs that the patches' targets describe. One that changes UVs as well as positions becomes a group of two,
 * whose members follow the expressions and are on no panel.
 */
export function gatherMorphs(patches: Patch[]): Morph[] {
  const expressions = EXPRESSIONS.flatMap(([panel, names]) =>
    Object.entries(names).map(([name, englishName]) => ({ name, englishName, panel }))
  );
  const members: Morph[] = [];
  const morphs = expressions.map(({ name, englishName, panel }): Morph => {
    const moves = changes(patches, name, (rest, target) => between(rest.position, target.position));
    const slides = changes(patches, name, (rest, { uv }) => [uv[0] - rest.uv[0], uv[1] - rest.uv[1], 0, 0]);
    const shape = { kind: "vertex", vertices: moves.vertices, positions: moves.offsets } as const;
    if (slides.vertices.length === 0) return { name, englishName, panel, ...shape };

    const first = expressions.length + members.length;
    members.push(
      { name: `${name}形`, englishName: `${englishName} shape`, panel: 0, ...shape },
      { name: `${name}UV`, englishName: `${englishName} UV`, panel: 0, kind: "uv", channel: 0, ...slides },
    );
    const offsets = [first, first + 1].map((morph) => ({ morph, weight: 1 }));
    return { name, englishName, panel, kind: "group", offsets };
  });
  return [...morphs, ...members];
}

/** The vertices for which `difference` is not zero under a morph, and those differences. */
function changes(
  patches: Patch[],
  name: string,
  difference: (rest: MorphedVertex, target: MorphedVertex) => number[],
): { vertices: Uint32Array; offsets: Float32Array } {
  const [vertices, offsets]: number[][] = [[], []];
  let first = 0;
  for (const patch of patches) {
    patch.targets?.get(name)?.forEach((target, index) => {
      const offset = difference(patch.vertices[index], target);
      if (offset.every((value) => value === 0)) return;
      vertices.push(first + index);
      offsets.push(...offset);
    });
    first += patch.vertices.length;
  }
  return { vertices: new Uint32Array(vertices), offsets: new Float32Array(offsets) };
}
