export { writePmx } from "./write_pmx.ts";
export { writeVmd } from "./write_vmd.ts";
export { writeVpd } from "./write_vpd.ts";
export type { WriteOptions } from "./write_options.ts";
