export { build, stop, transform } from "npm:esbuild@0.28.2";
export type { BuildOptions, OnLoadResult, OnResolveArgs, OnResolveResult, Plugin } from "npm:esbuild@0.28.2";
