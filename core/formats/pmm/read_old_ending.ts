// Version 1 grew by adding to its end, so a project stops after whichever of these parts its MMD knew. Most parts begin
// with a byte of 1. The layout is not published: it comes from MMD's sample project, held against that in version 2.
import { OdoriError } from "../../errors.ts";
import type { BinaryReader } from "../binary_reader.ts";
import type { BoneReference, Project } from "./project.ts";
import { gravityOf, readSelfShadow } from "./read_settings.ts";

/** `project` with what its file has after the settings. `keyIds` are those of its camera's keys. */
export function withOldEnding(project: Project, reader: BinaryReader, keyIds: readonly number[]): Project {
  try {
    for (const part of PARTS) if (reader.remaining > 4) project = { ...project, ...part(reader, project, keyIds) };
  } catch (error) {
    if (!(error instanceof OdoriError)) throw error;
    reader.context.warn(`Its last settings, from byte ${reader.offset} on, cannot be read, so MMD's defaults are used`);
  }
  return project;
}

const PARTS: ((reader: BinaryReader, project: Project, keyIds: readonly number[]) => Partial<Project>)[] = [
  (reader, { models, accessories }) => {
    reader.take(4);
    const withBlending = <Owner>(owner: Owner): Owner => ({ ...owner, additive: reader.u8() !== 0 });
    return { models: models.map(withBlending), accessories: accessories.map(withBlending) };
  },
  (reader) => (reader.take(5), {}),
  (reader, { models }) => (begin(reader), { models: models.map((model) => ({ ...model, edgeScale: reader.f32() })) }),
  (reader) => {
    begin(reader);
    const physics = reader.u8() !== 0, strength = reader.f32(), direction = (reader.take(4), reader.vec3());
    return { physics, gravity: [{ frame: 0, gravity: gravityOf(strength, direction), isNoisy: reader.u8() !== 0 }] };
  },
  (reader, { models }) => (begin(reader), { selfShadow: readSelfShadow(reader, models.length + 1) }),
  (reader) => (begin(reader), reader.take(12), begin(reader), { blackBackground: reader.u8() !== 0 }),
  (reader, { cameraParents }, keyIds) => {
    const readParent = (): BoneReference | undefined => {
      const model = reader.i32(), bone = reader.i32();
      return model < 0 ? undefined : { model, bone };
    };
    begin(reader);
    const first = readParent(), parents = new Map(reader.list(12, () => [reader.i32(), readParent()])).set(0, first);
    return { cameraParents: cameraParents.map(({ frame }, key) => ({ frame, parent: parents.get(keyIds[key]) })) };
  },
];

function begin(reader: BinaryReader): void {
  if (reader.u8() !== 1) reader.fail("an unknown part");
}
