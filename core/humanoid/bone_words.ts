// What a bone's name says that it is, whatever the prefix, the letter case, the separators and the place of the side.
import type { BodySide } from "./roles.ts";

/** Some words name one joint in one rig and its neighbour in another: `leg`, `shoulder`, `hand` and `foot`. */
const WORDS = {
  hips: "hips?|pelvis",
  spine: "spine",
  neck: "neck",
  head: "head",
  jaw: "jaw|jawroot|lowerjaw",
  eye: "(?:face)?eye(?:ball)?",
  collar: "clavicle|collar(?:bone)?|clav|scapula",
  shoulder: "shoulder|shldr(?:bend)?",
  upperArm: "(?:up(?:per|r)?)?arm(?:stretch)?|armupper|humerus|bicep",
  lowerArm: "(?:fore|low(?:er)?|lwr)arm(?:bend|stretch)?|armlower|elbow|radius",
  wrist: "wrist",
  hand: "hand",
  upperLeg: "up(?:per|r)?leg|legupper|thigh(?:bend|stretch)?|femur",
  leg: "leg(?:stretch)?",
  lowerLeg: "(?:low(?:er)?|lwr|fore)leg|leglower|shin|calf|knee|tibia",
  ankle: "ankle",
  foot: "foot",
  toes: "toes?(?:base)?|ball",
  thumb: "(?:hand|finger|f)?thumb",
  index: "(?:hand|finger|f)?index",
  middle: "(?:hand|finger|f)?mid(?:dle)?",
  ring: "(?:hand|finger|f)?ring",
  little: "(?:hand|finger|f)?(?:little|pinky|pinkie)",
  finger: "finger",
};

export type BoneWord = keyof typeof WORDS;

/** A name, taken apart. */
export interface NameReading {
  readonly word: BoneWord;
  readonly side?: BodySide;
  /** The first digits after the word. */
  readonly number: string;
  /** How much of the name had to be passed over. Of two bones with one word, the lower is the likelier. */
  readonly doubt: number;
}

const SIDE = "(left|right|lft|rgt|lf|rt|l|r)?";
const JOINT = "(?:finger)?(?:metacarpal|proximal|intermediate|distal|[a-c](?=[lr]?$))?";
const PATTERNS = Object.entries(WORDS).map(([word, pattern]) => {
  const joint = pattern.includes("finger|f") ? JOINT : "";
  return [word as BoneWord, new RegExp(`^${SIDE}(?:${pattern})${joint}(\\d*)${SIDE}\\d*$`)] as const;
});

/** Tags that say nothing of the part. */
const FILLER = /^(jnt|joint|bone|bn|bind|skin|sk|x|m|c|def|armature|rig)$/;
/** Tags of the bones that steer a figure or trail it, and are not its own joints. */
const HELPER = /^(ik|fk|ctrl|control|mch|org|vis|pole|target|tweak|twist|roll|end|nub|tip|sec|adj)\d*$/;
const LONGEST_NAME = 200;

export function readBoneName(name: string): NameReading | undefined {
  const all = name.slice(-LONGEST_NAME).normalize("NFKC").toLowerCase().replace(/^.*[:|]|^mixamorig\d*/, "")
    .split(/[^a-z\d]+/);
  const tokens = all.filter((token) => token && !FILLER.test(token));
  const doubt = tokens.some((token) => HELPER.test(token)) ? 100 : all[0] === "def" ? 0 : 1;
  for (let skipped = 0; skipped < tokens.length; skipped++) {
    const rest = tokens.slice(skipped).join("");
    for (const [word, pattern] of PATTERNS) {
      const match = pattern.exec(rest);
      if (!match) continue;
      const side = match[1] ?? match[3];
      return {
        word,
        side: side ? side[0] === "l" ? "left" : "right" : undefined,
        number: match[2],
        doubt: doubt + skipped,
      };
    }
  }
}
