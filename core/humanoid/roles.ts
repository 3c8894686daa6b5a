// The parts that every humanoid is described by, under VRM 1's names.

/** The character's own left or right. */
export type BodySide = "left" | "right";

/** What a bone is to a humanoid, such as `hips` or `leftUpperArm`. */
export type HumanoidRole =
  | "hips"
  | "spine"
  | "chest"
  | "upperChest"
  | "neck"
  | "head"
  | "jaw"
  | `${"left" | "right"}${
    | "Eye"
    | "Shoulder"
    | "UpperArm"
    | "LowerArm"
    | "Hand"
    | "UpperLeg"
    | "LowerLeg"
    | "Foot"
    | "Toes"
    | `Thumb${"Metacarpal" | "Proximal" | "Distal"}`
    | `${"Index" | "Middle" | "Ring" | "Little"}${"Proximal" | "Intermediate" | "Distal"}`}`;

/** The index of the bone that has each role. */
export type HumanoidBones = Partial<Record<HumanoidRole, number>>;

export const SIDES = ["left", "right"] as const;

/** Each finger's joints, from the palm outwards. */
export const FINGERS = {
  thumb: ["ThumbMetacarpal", "ThumbProximal", "ThumbDistal"],
  index: ["IndexProximal", "IndexIntermediate", "IndexDistal"],
  middle: ["MiddleProximal", "MiddleIntermediate", "MiddleDistal"],
  ring: ["RingProximal", "RingIntermediate", "RingDistal"],
  little: ["LittleProximal", "LittleIntermediate", "LittleDistal"],
} as const;

const CHAINS: HumanoidRole[][] = [
  ["hips", "spine", "chest", "upperChest", "neck", "head", "jaw"],
  ...SIDES.flatMap((side): HumanoidRole[][] => [
    ["head", `${side}Eye`],
    ["hips", `${side}UpperLeg`, `${side}LowerLeg`, `${side}Foot`, `${side}Toes`],
    ["upperChest", `${side}Shoulder`, `${side}UpperArm`, `${side}LowerArm`, `${side}Hand`],
    ...Object.values(FINGERS).map((joints) => ["Hand" as const, ...joints].map((part) => `${side}${part}` as const)),
  ]),
];

const PARENTS = new Map(CHAINS.flatMap((chain) => chain.slice(1).map((role, link) => [role, chain[link]])));

/** Every role, each after the one that it hangs from. */
export const ROLES: readonly HumanoidRole[] = ["hips", ...PARENTS.keys()];

/** What a rig needs for a motion to be carried to it or from it. */
export const REQUIRED_ROLES: readonly HumanoidRole[] = ROLES.filter((role) =>
  /^(hips|head)$|(Arm|Hand|Leg|Foot)$/.test(role)
);

export function isRole(name: unknown): name is HumanoidRole {
  return name === "hips" || PARENTS.has(name as HumanoidRole);
}

/** The nearest role above `role` that `bones` has. The hips have none. */
export function parentRole(role: HumanoidRole, bones: HumanoidBones): HumanoidRole | undefined {
  const parent = PARENTS.get(role);
  return parent === undefined || bones[parent] !== undefined ? parent : parentRole(parent, bones);
}

export function missingRoles(bones: HumanoidBones): HumanoidRole[] {
  return REQUIRED_ROLES.filter((role) => bones[role] === undefined);
}
