import type { Morph } from "../../morph.ts";
import { MorphCode } from "./codes.ts";
import { mirrorQuat, mirrorTurn } from "./mirror.ts";
import type { PmxWriter } from "./pmx_writer.ts";

export function writePmxMorph(out: PmxWriter, morph: Morph): void {
  out.names(morph);
  out.u8(morph.panel);
  out.u8(MorphCode[morph.kind] + (morph.kind === "uv" ? morph.channel : 0));
  switch (morph.kind) {
    case "vertex":
    case "uv":
      out.int(morph.vertices.length);
      return morph.vertices.forEach((vertex, entry) => {
        out.index("vertex", vertex);
        if (morph.kind === "vertex") out.point(morph.positions, entry * 3);
        else out.row(morph.offsets, entry, 4);
      });
    case "bone":
      return out.list(morph.offsets, ({ bone, translation, rotation }) => {
        out.index("bone", bone);
        out.point(translation);
        out.floats(mirrorQuat(rotation));
      });
    case "material":
      return out.list(morph.offsets, ({ material, operation, values }) => {
        out.index("material", material);
        out.u8(operation === "add");
        out.floats(values);
      });
    case "impulse":
      return out.list(morph.offsets, ({ body, local, velocity, torque }) => {
        out.index("body", body);
        out.u8(local);
        out.point(velocity);
        out.floats(mirrorTurn(torque));
      });
    default:
      return out.list(morph.offsets, ({ morph, weight }) => {
        out.index("morph", morph);
        out.floats(weight);
      });
  }
}
