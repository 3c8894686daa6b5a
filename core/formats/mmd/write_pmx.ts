import { Faults } from "../../mend/faults.ts";
import type { DisplayGroup, Model } from "../../model.ts";
import type { Joint, RigidBody } from "../../rigid_body.ts";
import { BODY_MODES, BODY_SHAPES } from "./codes.ts";
import { fitToPmx } from "./fit_to_pmx.ts";
import { mirrorMoveRange, mirrorTurn, mirrorTurnRange } from "./mirror.ts";
import { PmxWriter } from "./pmx_writer.ts";
import type { WriteOptions } from "./write_options.ts";
import { writePmxBones } from "./write_pmx_bones.ts";
import { writePmxSurface } from "./write_pmx_mesh.ts";
import { writePmxMorph } from "./write_pmx_morphs.ts";

/**
 * Any model as a PMX file, at its true size in MMD's units: version 2.0, unless it needs 2.1. Whatever PMX cannot hold
 * is approximated or left out, with a warning. PMX only names its textures, so save each one's image at its `path`.
 *
 * ```ts
 * import { createDancer, writePmx } from "../../mod.ts";
 *
 * const bytes = writePmx(createDancer());
 * ```
 */
export function writePmx(model: Model, { onWarning = console.warn }: WriteOptions = {}): Uint8Array {
  const faults = new Faults();
  const fitted = fitToPmx(model, faults);
  const out = new PmxWriter(fitted);
  out.names(fitted);
  out.text(fitted.comment);
  out.text(fitted.englishComment);
  writePmxSurface(out, fitted);
  writePmxBones(out, fitted);
  out.list(fitted.morphs, (morph) => writePmxMorph(out, morph));
  out.list(fitted.displayGroups, (group) => writeDisplayGroup(out, group));
  out.list(fitted.bodies, (body) => writeBody(out, body));
  out.list(fitted.joints, (joint) => writeJoint(out, joint));
  if (out.version > 2) out.int(0); // Soft bodies.
  faults.report(onWarning);
  return out.finish();
}

function writeDisplayGroup(out: PmxWriter, group: DisplayGroup): void {
  out.names(group);
  out.u8(group.special);
  out.list(group.items, ({ kind, index }) => {
    out.u8(kind === "morph");
    out.index(kind, index);
  });
}

function writeBody(out: PmxWriter, body: RigidBody): void {
  out.names(body);
  out.index("bone", body.bone);
  out.u8(body.group);
  out.int(body.mask, 2);
  out.u8(BODY_SHAPES.indexOf(body.shape));
  out.lengths(body.size);
  out.point(body.position);
  out.floats(
    mirrorTurn(body.rotation),
    body.mass,
    body.linearDamping,
    body.angularDamping,
    body.restitution,
    body.friction,
  );
  out.u8(BODY_MODES.indexOf(body.mode));
}

function writeJoint(out: PmxWriter, joint: Joint): void {
  out.names(joint);
  out.u8(joint.type);
  for (const body of joint.bodies) out.index("body", body);
  out.point(joint.position);
  out.floats(mirrorTurn(joint.rotation));
  for (const limit of mirrorMoveRange(joint.moveMin, joint.moveMax)) out.lengths(limit);
  out.floats(...mirrorTurnRange(joint.turnMin, joint.turnMax), joint.moveSpring, joint.turnSpring);
}
