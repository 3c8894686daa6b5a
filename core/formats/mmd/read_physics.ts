// PMD and PMX lay out bodies and joints alike, after their names and indices.
import type { Joint, RigidBody } from "../../rigid_body.ts";
import type { BinaryReader } from "../binary_reader.ts";
import { BODY_MODES, BODY_SHAPES } from "./codes.ts";
import { mirrorMoveRange, mirrorPoint, mirrorTurn, mirrorTurnRange } from "./mirror.ts";

export function readBody(
  reader: BinaryReader,
  { name, englishName, bone }: Pick<RigidBody, "name" | "englishName" | "bone">,
): RigidBody {
  return {
    name,
    englishName,
    bone,
    group: reader.u8(),
    mask: reader.u16(),
    // Mending replaces a shape or a mode that is not known.
    shape: BODY_SHAPES[reader.u8()],
    size: reader.vec3(),
    position: mirrorPoint(reader.vec3()),
    rotation: mirrorTurn(reader.vec3()),
    mass: reader.f32(),
    linearDamping: reader.f32(),
    angularDamping: reader.f32(),
    restitution: reader.f32(),
    friction: reader.f32(),
    mode: BODY_MODES[reader.u8()],
  };
}

export function readJoint(
  reader: BinaryReader,
  { name, englishName, type, bodies }: Pick<Joint, "name" | "englishName" | "type" | "bodies">,
): Joint {
  const position = mirrorPoint(reader.vec3());
  const rotation = mirrorTurn(reader.vec3());
  const [moveMin, moveMax] = mirrorMoveRange(reader.vec3(), reader.vec3());
  const [turnMin, turnMax] = mirrorTurnRange(reader.vec3(), reader.vec3());
  const moveSpring = reader.vec3(), turnSpring = reader.vec3();
  return {
    name,
    englishName,
    type,
    bodies,
    position,
    rotation,
    moveMin,
    moveMax,
    turnMin,
    turnMax,
    moveSpring,
    turnSpring,
  };
}
