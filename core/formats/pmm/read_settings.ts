import { vec3 } from "../../math.ts";
import type { Vec3 } from "../../math.ts";
import type { BinaryReader } from "../binary_reader.ts";
import { mirrorPoint } from "../mmd/mirror.ts";
import { bytesAt, FIELDS, framesOf, readKeyLists, readPath } from "./key_lists.ts";
import type { GravityChange, ProjectSettings } from "./project.ts";

/** MMD's gravity of 9.8 pulls at 98 of its units a second squared. */
const GRAVITY_SCALE = 10;

/** Reads what follows the accessories in both versions, passing over the state of the editor's panels. */
export function readSettings(reader: BinaryReader): ProjectSettings {
  reader.section = "settings";
  reader.take(28);
  const hasSound = reader.u8() !== 0, sound = readPath(reader);
  reader.take(12);
  const video = readPath(reader), showsVideo = reader.i32() === 1;
  reader.take(12);
  const picture = readPath(reader), showsPicture = reader.u8() !== 0;
  reader.take(2);
  const groundShadow = reader.u8() !== 0;
  reader.take(8);
  return {
    sound: hasSound && sound || undefined,
    background: showsVideo && video || showsPicture && picture || undefined,
    groundShadow,
    accessoriesBeforeModels: reader.i32(),
  };
}

/** Reads the rest of a project of version 2. */
export function readEnding(reader: BinaryReader): Partial<ProjectSettings> {
  reader.take(5);
  const physics = reader.u8() !== 0, gravity = readGravityKeys(reader);
  const selfShadow = readSelfShadow(reader, 0);
  reader.take(12);
  const blackBackground = reader.u8() !== 0;
  reader.take(74);
  return { physics, gravity, selfShadow, blackBackground, groundCollision: reader.u8() !== 0 };
}

/** `passed` is how many bytes lie between the setting and its keys. */
export function readSelfShadow(reader: BinaryReader, passed: number): ProjectSettings["selfShadow"] {
  reader.section = "self-shadow keys";
  const isOn = reader.bytes(5 + passed)[0] !== 0, [keys] = readKeyLists(reader, 1, 6);
  reader.section = "settings";
  return isOn && { mode: keys.stepped(bytesAt(keys, FIELDS)), range: keys.stepped(keys.floats(FIELDS + 1, 1)) };
}

/** `direction` is in MMD's axes, and of any length. */
export function gravityOf(strength: number, direction: ArrayLike<number>): Vec3 {
  const unit = vec3.normalize(Array.from(direction));
  return mirrorPoint([unit[0], unit[1], unit[2]].map((part) => part * strength * GRAVITY_SCALE) as Vec3);
}

function readGravityKeys(reader: BinaryReader): GravityChange[] {
  reader.section = "gravity keys";
  reader.take(21);
  const [keys] = readKeyLists(reader, 1, 22), isNoisy = bytesAt(keys, FIELDS), pulls = keys.floats(FIELDS + 5, 4);
  return framesOf(keys).map((frame, key) => ({
    frame,
    gravity: gravityOf(pulls[key * 4], pulls.subarray(key * 4 + 1, key * 4 + 4)),
    isNoisy: isNoisy[key] !== 0,
  }));
}
