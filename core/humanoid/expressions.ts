import type { Morph } from "../morph.ts";

/** A vowel, a blink, an emotion or a gaze, by VRM 1's name. */
export type ExpressionName =
  | "aa"
  | "ih"
  | "ou"
  | "ee"
  | "oh"
  | `blink${"" | "Left" | "Right"}`
  | "happy"
  | "angry"
  | "sad"
  | "relaxed"
  | "surprised"
  | "neutral"
  | `look${"Up" | "Down" | "Left" | "Right"}`;

/** For each of VRM 1's expressions, what MMD, VRoid, VRChat, Oculus and ARKit rigs call it, best first. */
const SPELLINGS: Record<ExpressionName, string[]> = {
  aa: ["あ", "a", "ah", "あ2", "jawOpen", "mouthOpen"],
  ih: ["い", "i", "ch"],
  ou: ["う", "u", "oo", "mouthPucker"],
  ee: ["え", "e"],
  oh: ["お", "o", "mouthFunnel"],
  blink: ["まばたき", "瞬き", "eyeBlink", "eyesClosed", "eyeClose", "close"],
  blinkLeft: ["ウィンク2", "ウィンク", "ウインク", "blinkL", "eyeBlinkLeft", "eyeBlinkL", "closeL", "winkL"],
  blinkRight: ["ウィンク2右", "ウィンク右", "ウインク右", "blinkR", "eyeBlinkRight", "eyeBlinkR", "closeR", "winkR"],
  happy: ["笑い", "joy", "smile", "mouthSmile"],
  angry: ["怒り", "anger"],
  sad: ["困る", "悲しい", "sorrow"],
  relaxed: ["にこり", "なごみ", "fun"],
  surprised: ["びっくり", "驚き", "surprise"],
  lookUp: [],
  lookDown: [],
  lookLeft: [],
  lookRight: [],
  neutral: [],
};

export const EXPRESSION_NAMES = Object.keys(SPELLINGS) as ExpressionName[];

/** What comes before a morph's own name: its mesh or deformer, and the tags of rigging tools. */
const PREFIX = /^(.*[/.])?(.*fcl_(all|mth|eye)_|(vrc[._]?)?v_|vrc_|viseme_|mth_|mouth_(?=[aiueo]$))?/;

function plain(name: string): string {
  return name.normalize("NFKC").toLowerCase().replace(/\.([lr])$/, "$1").replace(PREFIX, "").replace(/[\s_-]/g, "");
}

/** Which of `names` make each expression. Where several could, the one that is spelt best wins, and then the last. */
export function expressionsAmong(names: readonly string[]): Partial<Record<ExpressionName, number[]>> {
  // The last, since a group that drives the same shape on several meshes follows its members.
  const byName = new Map(names.map((name, index) => [plain(name), index]));
  const found: Partial<Record<ExpressionName, number[]>> = {};
  for (const expression of EXPRESSION_NAMES) {
    const spellings = [...SPELLINGS[expression], expression];
    const exact = spellings.filter((name) => name === expression || /\W/.test(name)).map((name) => names.indexOf(name));
    const loose = [expression, ...spellings].map((name) => byName.get(plain(name)) ?? -1);
    const index = [...exact, ...loose].find((index) => index >= 0);
    if (index !== undefined) found[expression] = [index];
  }
  if (found.blinkLeft && found.blinkRight) found.blink ??= [...found.blinkLeft, ...found.blinkRight];
  return found;
}

/** VRM editors write every expression, even those that move nothing. Such a one is passed over. */
export function findExpressions(morphs: readonly Morph[]): Partial<Record<ExpressionName, number[]>> {
  return expressionsAmong(morphs.map((morph) => morph.kind === "group" && !morph.offsets.length ? "" : morph.name));
}
