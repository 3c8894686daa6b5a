// English names for the standard bones and morphs. Each lists what it stands for, best first: MMD's name, and then
// those of other humanoid rigs. They are compared loosely, so widths, case and separators do not matter.

export type Aliases = Readonly<Record<string, readonly string[]>>;

const TRUNK: Aliases = {
  root: ["全ての親"],
  center: ["センター", "hips"],
  groove: ["グルーブ"],
  waist: ["腰"],
  lowerBody: ["下半身", "hips"],
  upperBody: ["上半身", "spine"],
  upperBody2: ["上半身2", "chest", "spine1"],
  neck: ["首"],
  head: ["頭"],
  eyes: ["両目"],
};

const LIMBS: Aliases = {
  Eye: ["目", "eye"],
  Shoulder: ["肩", "shoulder"],
  Arm: ["腕", "upperArm", "arm"],
  ArmTwist: ["腕捩"],
  Elbow: ["ひじ", "肘", "lowerArm", "foreArm"],
  WristTwist: ["手捩"],
  Wrist: ["手首", "hand"],
  Leg: ["足", "upperLeg", "upLeg", "thigh"],
  Knee: ["ひざ", "膝", "lowerLeg", "shin", "calf", "leg"],
  Ankle: ["足首", "foot"],
  Toe: ["つま先", "足先EX", "足先", "足首先", "toes", "toeBase"],
  LegIk: ["足IK"],
  ToeIk: ["つま先IK"],
  Thumb0: ["親指0", "handThumb1"],
  Thumb1: ["親指1", "handThumb2"],
  Thumb2: ["親指2", "handThumb3"],
  ...finger("Index", "人指", "handIndex"),
  ...finger("Middle", "中指", "handMiddle"),
  ...finger("Ring", "薬指", "handRing"),
  ...finger("Little", "小指", "handPinky"),
};

function finger(alias: string, ...names: string[]): Aliases {
  return Object.fromEntries([1, 2, 3].map((joint) => [alias + joint, names.map((name) => name + joint)]));
}

function limbsOn(side: string, kanji: string): Aliases {
  const spellings = (name: string): string[] => /^[a-z]/.test(name) ? [side + name, name + side[0]] : [kanji + name];
  return Object.fromEntries(Object.entries(LIMBS).map(([limb, names]) => [side + limb, names.flatMap(spellings)]));
}

/** What each alias of a bone stands for. */
export const BONE_ALIASES: Aliases = { ...TRUNK, ...limbsOn("left", "左"), ...limbsOn("right", "右") };

/** What each alias of a morph stands for. */
export const MORPH_ALIASES: Aliases = {
  a: ["あ"],
  i: ["い"],
  u: ["う"],
  e: ["え"],
  o: ["お"],
  aa: ["あ"],
  ih: ["い"],
  ou: ["う"],
  ee: ["え"],
  oh: ["お"],
  grin: ["にやり"],
  blink: ["まばたき"],
  smile: ["笑い"],
  winkLeft: ["ウィンク"],
  winkRight: ["ウィンク右"],
  surprised: ["びっくり"],
  halfClosed: ["じと目"],
  serious: ["真面目"],
  troubled: ["困る"],
  cheerful: ["にこり"],
  angry: ["怒り"],
  browsUp: ["上"],
  browsDown: ["下"],
  blush: ["照れ", "頬染め"],
};
