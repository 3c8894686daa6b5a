import type { HumanoidBones, HumanoidRole } from "../../core/humanoid/roles.ts";
import { Quaternion } from "../math/quaternion.ts";
import type { Performance } from "./performance.ts";

const BACK = ["spine", "chest", "upperChest"] as const;

/**
 * Shares the bend of the back among as many bones as the target has there, so that the topmost, which carries the
 * arms, is turned as the source's topmost is.
 */
export function fitTrunk({ turns }: Performance, target: HumanoidBones): void {
  const given = (["hips", ...BACK] as const).filter((role) => turns.has(role)).map((role) => turns.get(role)!);
  const wanted = BACK.filter((role) => target[role] !== undefined);
  for (const role of BACK) turns.delete(role);
  wanted.forEach((role: HumanoidRole, link) => {
    const place = (link + 1) * (given.length - 1) / wanted.length, below = Math.floor(place);
    turns.set(role, place === below ? given[below].slice() : between(given[below], given[below + 1], place - below));
  });
  if (!turns.has("neck")) turns.set("neck", between(given[given.length - 1], turns.get("head")!, 0.5));
}

function between(from: Float64Array, to: Float64Array, share: number): Float64Array {
  const mixed = new Float64Array(from.length), turn = new Quaternion(), other = new Quaternion();
  for (let at = 0; at < mixed.length; at += 4) turn.load(from, at).slerp(other.load(to, at), share).store(mixed, at);
  return mixed;
}
