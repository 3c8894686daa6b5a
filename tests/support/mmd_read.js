import { readPmd } from "../../core/formats/mmd/read_pmd.ts";
import { readPmx } from "../../core/formats/mmd/read_pmx.ts";
import { readVmd } from "../../core/formats/mmd/read_vmd.ts";
import { readVpd } from "../../core/formats/mmd/read_vpd.ts";
import { DEFAULT_LIMITS } from "../../core/limits.ts";
import { mendModel } from "../../core/mend/mend_model.ts";
import { mendMotion } from "../../core/mend/mend_motion.ts";

/** A reader's context that collects its warnings. */
export function readContext(file, limits = {}) {
  const warnings = [];
  return { file, limits: { ...DEFAULT_LIMITS, ...limits }, warnings, warn: (message) => warnings.push(message) };
}

const opener = (file, read, mend) => (bytes, limits) => {
  const context = readContext(file, limits);
  return { ...mend(read(bytes, context), context), warnings: context.warnings };
};

// Each reads and mends bytes, as loading does, but looks for no textures.
export const openPmx = opener("a.pmx", readPmx, mendModel);
export const openPmd = opener("a.pmd", readPmd, mendModel);
export const openVmd = opener("a.vmd", readVmd, mendMotion);
export const openVpd = opener("a.vpd", readVpd, mendMotion);

/** What a writer gives, with its warnings. */
export function written(write, value) {
  const warnings = [];
  return { bytes: write(value, { onWarning: (message) => warnings.push(message) }), warnings };
}
