import type { Morph, MorphAction } from "../../morph.ts";
import { uintAt } from "../binary_reader.ts";
import { MATERIAL_MORPH_FLOATS, MAX_EXTRA_UVS, MorphCode } from "./codes.ts";
import { mirrorPoint, mirrorQuat, mirrorTurn } from "./mirror.ts";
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
      return { kind: "vertex", vertices, positions: offsets };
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

/** Offsets of three numbers are positions, and are mirrored. Those of four are UVs. */
function readVertexOffsets(reader: PmxReader, size: 3 | 4): { vertices: Uint32Array; offsets: Float32Array } {
  const { view, widths: { vertex: width } } = reader;
  const stride = width + size * 4, count = reader.count(stride), start = reader.take(count * stride);
  const vertices = new Uint32Array(count), offsets = new Float32Array(count * size);
  for (let entry = 0, at = start + width, row = 0; entry < count; entry++, at += stride, row += size) {
    const third = view.getFloat32(at + 8, true);
    vertices[entry] = uintAt(view, at - width, width);
    offsets[row] = view.getFloat32(at, true);
    offsets[row + 1] = view.getFloat32(at + 4, true);
    offsets[row + 2] = size === 3 ? 0 - third : third;
    if (size === 4) offsets[row + 3] = view.getFloat32(at + 12, true);
  }
  return { vertices, offsets };
}
