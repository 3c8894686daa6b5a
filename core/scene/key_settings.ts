// The settings of a scene that change over time, as lists of keys. They are explained in docs/directing.md.
import type { Vec3 } from "../math.ts";
import type { Settings } from "./compound_values.ts";
import { frame } from "./time_values.ts";
import * as value from "./values.ts";

/** From `frame` on, something rides a bone; or, with no `attach`, nothing. */
export type AttachmentKey = { frame: number; attach?: string; attachTo?: number };

export const actorIndex = value.number("N", { min: 0, whole: true });

export const ATTACHMENT_KEY: Settings<AttachmentKey> = {
  frame: { type: frame, required: true, help: "the frame from which it holds" },
  attach: { type: value.text("BONE"), help: "the bone to ride" },
  attachTo: { type: actorIndex, default: 0, help: "the actor whose bone that is, counted from 0" },
};

/** Where an actor is at one frame. What it leaves out is as the actor has it. */
export type PlacementKey = AttachmentKey & {
  at?: Vec3;
  rotate?: Vec3;
  scale?: number;
  opacity?: number;
  visible?: boolean;
};

export const PLACEMENT_KEY: Settings<PlacementKey> = {
  ...ATTACHMENT_KEY,
  at: { type: value.vector, help: "its place, in metres" },
  rotate: { type: value.vector, help: "its turns about X, Y and Z, in degrees" },
  scale: { type: value.number("N", { min: 0 }), help: "its size" },
  opacity: { type: value.number("N", { min: 0, max: 1 }), default: 1, help: "how much of it shows" },
  visible: { type: value.boolean, default: true, help: "whether it is drawn" },
};

/** From `frame` on, one of a model's bones rides another actor's. */
export type OutsideParentKey = AttachmentKey & { bone: string };

export const OUTSIDE_PARENT_KEY: Settings<OutsideParentKey> = {
  bone: { type: value.text("BONE"), required: true, help: "the model's own bone" },
  ...ATTACHMENT_KEY,
};

/** The pull on hair and cloth at one frame. */
export type GravityKey = { frame: number; gravity: Vec3 };

export const GRAVITY_KEY: Settings<GravityKey> = {
  frame: ATTACHMENT_KEY.frame,
  gravity: { type: value.vector, required: true, help: "the pull, in the model's units a second squared" },
};
