export { encodePng } from "../images/png/encode.ts";
export { loadFile, loadImage, loadModel, loadMotion } from "./load.ts";
export { loadEnvironment } from "./load_environment.ts";
export { collectFiles, listEntries } from "./survey.ts";
export type { Environment, RadianceMap } from "../environment.ts";
export type { LoadOptions, Source } from "./options.ts";
