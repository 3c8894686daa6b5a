import type { ReadContext } from "../../load_context.ts";
import { completeModel, MMD_METRES_PER_UNIT } from "../../model.ts";
import type { DisplayGroup, Model } from "../../model.ts";
import { atOnce } from "../../pacing.ts";
import type { Steps } from "../../pacing.ts";
import { PmxReader } from "./pmx_reader.ts";
import { readBody, readJoint } from "./read_physics.ts";
import { readPmxBones } from "./read_pmx_bones.ts";
import { readPmxMaterials } from "./read_pmx_materials.ts";
import { readPmxMesh } from "./read_pmx_mesh.ts";
import { readPmxMorphs } from "./read_pmx_morphs.ts";

/** Reads PMX 2.0 or 2.1. Textures hold only their paths, and the model still needs mending. */
export function readPmx(bytes: Uint8Array, context: ReadContext): Model {
  return atOnce(readPmxInSteps(bytes, context));
}

export function* readPmxInSteps(bytes: Uint8Array, context: ReadContext): Steps<Model> {
  const reader = new PmxReader(bytes, context);
  reader.readHeader();
  const about = { ...reader.names(), comment: reader.text(), englishComment: reader.text() };
  const mesh = readPmxMesh(reader);
  yield;
  const materials = readPmxMaterials(reader), bones = readPmxBones(reader);
  yield;
  const morphs = readPmxMorphs(reader);
  yield;
  return completeModel({
    format: "pmx",
    metresPerUnit: MMD_METRES_PER_UNIT,
    ...about,
    mesh,
    ...materials,
    ...bones,
    morphs,
    displayGroups: readDisplayGroups(reader),
    ...readPhysics(reader),
  });
}

function readDisplayGroups(reader: PmxReader): DisplayGroup[] {
  reader.section = "display groups";
  return reader.list(13, () => ({
    name: reader.text(),
    englishName: reader.text(),
    special: reader.u8() !== 0,
    items: reader.list(2, () => {
      const kind = reader.u8() === 0 ? "bone" : "morph";
      return { kind, index: reader.index(kind) };
    }),
  }));
}

function readPhysics(reader: PmxReader): Pick<Model, "bodies" | "joints"> {
  reader.section = "rigid bodies";
  const bodies = reader.list(70, () => {
    return readBody(reader, { name: reader.text(), englishName: reader.text(), bone: reader.index("bone") });
  });
  reader.section = "joints";
  const joints = reader.lastList(107, () => {
    const { name, englishName } = reader.names();
    return readJoint(reader, {
      name,
      englishName,
      type: reader.u8(),
      bodies: [reader.index("body"), reader.index("body")],
    });
  });
  const softBodies = reader.version > 2 && reader.remaining >= 4 ? reader.u32() : 0;
  if (softBodies > 0) {
    reader.context.warn(
      `Ignored the model's soft bodies (${softBodies}), as MMD does: only rigid bodies make cloth swing`,
    );
  }
  return { bodies, joints };
}
