// Every check of what a program passes to a character. It needs only the rig, so the stage can run it before it posts
// a control to a worker.
import { OdoriError } from "../core/errors.ts";
import type { Rig } from "../core/model.ts";
import type { Motion } from "../core/motion.ts";
import { findBone, findIkGoal, findMorph, lookUpMorph } from "../core/names.ts";
import type { BendOptions, Controls, ReachOptions } from "./controls.ts";
import { findJoints } from "./ik/limbs.ts";
import { checkRoute } from "./retargeting/route.ts";

/** Throws unless `value` is right. `label` is how a message refers to it. */
type Check = (value: unknown, label: string, rig: Rig) => void;

/** Throws a `usage` error unless `args` are right for `method` on a character of `rig`. */
export function checkControl(rig: Rig, method: keyof Controls, args: readonly unknown[]): void {
  Object.entries(PARAMETERS[method]).forEach(([name, check], index) => check(args[index], `${method}: ${name}`, rig));
  if (method === "play") { for (const motion of [args[0] as Motion].flat()) checkRoute(rig, motion); }
  if ((method === "reach" || method === "bend") && args[1] !== null) {
    const { links, joints } = args[1] as Partial<BendOptions & ReachOptions>;
    findJoints(rig, findBone(rig, args[0] as string), links ?? joints ?? 2);
  }
}

/** Throws a `usage` error unless `time` is a finite number. */
export function checkTime(method: string, time: number): void {
  if (!Number.isFinite(time)) fail(`${method}: time`, "a finite number of seconds", time);
}

/** Throws a `usage` error unless `rig` looks like a model. */
export function checkRig(rig: unknown): void {
  if (!isObject(rig) || !Array.isArray(rig.ikChains)) fail("createAnimator: the first argument", "a model", rig);
}

function fail(label: string, expected: string, value: unknown): never {
  throw new OdoriError("usage", `${label} must be ${expected}, not ${show(value)}`);
}

function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value)) return value.length > 8 ? `a list of ${value.length}` : `[${value.map(show).join(", ")}]`;
  if (value instanceof Promise) return "a promise";
  if (isObject(value)) return typeof value.kind === "string" ? `a ${value.kind}` : "an object";
  return typeof value === "function" ? "a function" : String(value);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** Numbers stay well inside what a pose's 32-bit floats can hold. */
function isNumber(value: unknown): value is number {
  return typeof value === "number" && Math.abs(value) <= 1e15;
}

function isNumbers(value: unknown, length: number): value is number[] {
  const isList = Array.isArray(value) || value instanceof Float32Array || value instanceof Float64Array;
  return isList && value.length === length && Array.from(value).every(isNumber);
}

const must = (expected: string, test: (value: unknown) => boolean): Check => (value, label) => {
  if (!test(value)) fail(label, expected, value);
};

const optional = (check: Check): Check => (value, label, rig) => {
  if (value !== undefined) check(value, label, rig);
};

const orNull = (check: Check): Check => (value, label, rig) => {
  if (value !== null) check(value, label, rig);
};

const listOf = (check: Check): Check => (value, label, rig) => {
  if (!Array.isArray(value)) fail(label, "a list", value);
  for (const [index, item] of value.entries()) check(item, `${label}[${index}]`, rig);
};

/** An object with no fields but these. Those in `required` must be there. */
const fields = (checks: Record<string, Check>, ...required: string[]): Check => (value, label, rig) => {
  if (!isObject(value) || Array.isArray(value)) fail(label, "an object", value);
  const unknown = Object.keys(value).find((name) => !Object.hasOwn(checks, name) && value[name] !== undefined);
  if (unknown !== undefined) {
    throw new OdoriError("usage", `${label} has no field "${unknown}"; it takes ${Object.keys(checks).join(", ")}`);
  }
  for (const [name, check] of Object.entries(checks)) {
    if (value[name] !== undefined || required.includes(name)) check(value[name], `${label}.${name}`, rig);
  }
};

const whole = (max: number): Check =>
  must(`a whole number from 1 to ${max}`, (value) => isNumber(value) && value % 1 === 0 && value >= 1 && value <= max);

const finite = must("a finite number", isNumber);
const notNegative = must("a finite number, 0 or more", (value) => isNumber(value) && value >= 0);
const share = must("a number from 0 to 1", (value) => isNumber(value) && value >= 0 && value <= 1);
const flag = must("true or false", (value) => typeof value === "boolean");
const text = must("a string", (value) => typeof value === "string");
const vector = must("three finite numbers", (value) => isNumbers(value, 3));
const direction = must("three finite numbers, not all 0", (value) => isNumbers(value, 3) && value.some(Boolean));
const rotation = must(
  "three angles, or a quaternion that is not zero",
  (value) => isNumbers(value, 3) || isNumbers(value, 4) && Math.hypot(...value) > 1e-4,
);
const motion = must("a motion", (value) => isObject(value) && value.kind === "motion");
const motions: Check = (value, label, rig) => (Array.isArray(value) ? listOf(motion) : motion)(value, label, rig);

const bone: Check = (value, _, rig) => void findBone(rig, value as string);
const morph: Check = (value, _, rig) => void findMorph(rig, value as string);

const boneOrMorph: Check = (value, label, rig) => {
  text(value, label, rig);
  if (lookUpMorph(rig, value as string) < 0) bone(value, label, rig);
};

const ikGoal: Check = (value, label, rig) => {
  const goals = new Set(rig.ikChains.map((chain) => chain.goal));
  if (goals.has(findIkGoal(rig, value as string))) return;
  const names = [...goals].map((goal) => rig.bones[goal].name).join(", ");
  fail(label, `the goal of one of the model's IK chains (${names || "it has none"})`, value);
};

const jointPair: Check = (value, label, rig) => {
  if (!Array.isArray(value) || value.length !== 2) fail(label, "the middle joint and the root joint", value);
  listOf(text)(value, label, rig);
};

const link: Check = (value, label, rig) => {
  if (typeof value === "string") return;
  fields({ bone, min: vector, max: vector }, "bone", "min", "max")(value, label, rig);
  const { min, max } = value as Record<string, number[]>;
  if (min.some((angle, axis) => angle > max[axis])) fail(`${label}.min`, `no more than max ${show(max)}`, min);
};

const links: Check = (value, label, rig) => {
  if (typeof value === "number") return whole(rig.bones.length)(value, label, rig);
  if (!Array.isArray(value) || value.length === 0) fail(label, "a count or a list of joints", value);
  listOf(link)(value, label, rig);
};

const LAYER = { layer: text, at: finite, fade: notNegative };
const PLAY = { weight: share, speed: finite, offset: finite, loop: flag, additive: flag, mask: listOf(boneOrMorph) };
const GOAL = { goal: vector, weight: share };

const PARAMETERS: Record<keyof Controls, Record<string, Check>> = {
  play: { motion: motions, options: optional(fields({ ...LAYER, ...PLAY })) },
  stop: { options: optional(fields(LAYER)) },
  setWeight: { layer: text, weight: share },
  setBone: { bone, pose: orNull(fields({ translation: vector, rotation, scale: vector, additive: flag })) },
  setMorph: { morph, weight: orNull(finite) },
  setIk: { bone: ikGoal, enabled: orNull(flag) },
  reach: { bone, options: orNull(fields({ ...GOAL, pole: vector, joints: jointPair }, "goal")) },
  bend: { bone, options: orNull(fields({ ...GOAL, links, iterations: whole(4096) }, "goal", "links")) },
  lookAt: { bone, options: orNull(fields({ ...GOAL, forward: direction, limit: notNegative }, "goal")) },
  setPhysics: {
    options: fields({
      enabled: flag,
      gravity: vector,
      gravityKeys: listOf(fields({ time: finite, gravity: vector }, "time", "gravity")),
      wind: vector,
      ground: flag,
    }),
  },
};
