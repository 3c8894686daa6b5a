import { Faults } from "../../mend/faults.ts";
import type { Motion } from "../../motion.ts";
import { VPD_SIGNATURE } from "./codes.ts";
import { encodeCp932 } from "./cp932.ts";
import { valueAt } from "./key_plan.ts";
import { mirrorPoints, mirrorQuats } from "./mirror.ts";
import type { WriteOptions } from "./write_options.ts";

/**
 * The bones and morphs at the start of a motion, such as a `snapshot`, as a VPD file. Scale and switches are left out,
 * and names are CP932: each loss gets a warning.
 */
export function writeVpd(motion: Motion, { onWarning = console.warn }: WriteOptions = {}): Uint8Array {
  const faults = new Faults();
  const text = (name: string): string => {
    const plain = name.replace(/[\r\n;]|\/\//g, "?");
    if (plain !== name || encodeCp932(name).lossy) {
      faults.add('Wrote "?" for characters that CP932 or VPD lacks, so these names will not bind', name);
    }
    return plain;
  };
  const numbers = (values: Float32Array): string => `  ${Array.from(values, (value) => value.toFixed(6)).join(",")};`;

  const bones = motion.bones.flatMap(({ name, translation, rotation, scale }, index) => {
    if (valueAt(scale, 0).some((value) => value !== 1)) {
      faults.add("Left out scale, which VPD cannot hold, from bones", name);
    }
    return [
      `Bone${index}{${text(name)}`,
      `${numbers(mirrorPoints(valueAt(translation, 0, [0, 0, 0])))}\t\t\t\t// trans x,y,z`,
      `${numbers(mirrorQuats(valueAt(rotation, 0, [0, 0, 0, 1])))}\t\t// Quaternion x,y,z,w`,
      "}",
      "",
    ];
  });
  const morphs = motion.morphs.flatMap(({ name, weight }, index) => {
    return [`Morph${index}{${text(name)}`, `${numbers(valueAt(weight, 0))}\t\t\t\t// weight`, "}", ""];
  });
  for (const { name, enabled } of motion.ik) {
    if (valueAt(enabled, 0)[0] === 0) faults.add("VPD cannot say that IK is off, so switch these off by hand", name);
  }
  const header = [
    VPD_SIGNATURE,
    "",
    `${text(motion.modelName)}.osm;\t\t// 親ファイル名`,
    `${motion.bones.length};\t\t\t\t// 総ポーズボーン数`,
    "",
  ];
  faults.report(onWarning);
  return encodeCp932([...header, ...bones, ...morphs, ""].join("\r\n")).bytes;
}
