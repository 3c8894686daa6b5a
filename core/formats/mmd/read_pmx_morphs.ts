import type { Morph, MorphAction } from "../../morph.ts";
import { MATERIAL_MORPH_FLOATS, MAX_EXTRA_UVS, MorphCode } from "./codes.ts";
import { mirrorPoint, mirrorPoints, mirrorQuat, mirrorTurn } from "./mirror.ts";
import type { PmxReader } from "./pmx_reader.ts";

export function readPmxMorphs(reader: PmxReader): Morph[] {
  reader.section = "morphs";
  return reader.list(14, () => {
    const { name, englishName } = reader.names();
    return { name, englishName, panel: reader.u8(), ...readAction(reader, name) };
  });
}

function readAction(reader: PmxReader, name: string): MorphAction {
  const code = reader.u8();
  switch (code) {
    case MorphCode.group:
    case MorphCode.flip:
      return {
        kind: code === MorphCode.group ? "group" : "flip",
        offsets: reader.list(5, () => ({ morph: reader.index("morph"), weight: reader.f32() })),
      };
    case MorphCode.vertex: {
      const { vertices, offsets } = readVertexOffsets(reader, 3);
      return { kind: "vertex", vertices, positions: mirrorPoints(offsets) };
    }
    case MorphCode.bone:
      return {
        kind: "bone",
        offsets: reader.list(29, () => ({
          bone: reader.index("bone"),
          translation: mirrorPoint(reader.vec3()),
          rotation: mirrorQuat(reader.vec4()),
        })),
      };
    case MorphCode.material:
      return {
        kind: "material",
        offsets: reader.list(2 + MATERIAL_MORPH_FLOATS * 4, () => {
          const material = reader.index("material");
          const operation = reader.u8() === 0 ? "multiply" : "add";
          const values = new Float32Array(MATERIAL_MORPH_FLOATS);
          reader.floats(values, 0, values.length);
          return { material, operation, values };
        }),
      };
    case MorphCode.impulse:
      return {
        kind: "impulse",
        offsets: reader.list(26, () => ({
          body: reader.index("body"),
          local: reader.u8() !== 0,
          velocity: mirrorPoint(reader.vec3()),
          torque: mirrorTurn(reader.vec3()),
        })),
      };
    default: {
      const channel = code - MorphCode.uv;
      if (channel > MAX_EXTRA_UVS) reader.fail(`morph "${name}" is of the unknown kind ${code}`, reader.offset - 1);
      return { kind: "uv", channel, ...readVertexOffsets(reader, 4) };
    }
  }
}

function readVertexOffsets(reader: PmxReader, size: number): { vertices: Uint32Array; offsets: Float32Array } {
  const width = reader.widths.vertex;
  const count = reader.count(width + size * 4);
  const vertices = new Uint32Array(count), offsets = new Float32Array(count * size);
  for (let entry = 0; entry < count; entry++) {
    vertices[entry] = reader.uint(width);
    reader.floats(offsets, entry * size, size);
  }
  return { vertices, offsets };
}
