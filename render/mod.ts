/**
 * The WebGPU renderer and its effects, for programs that make their own poses.
 *
 * @module
 */
export { createRenderer } from "./create_renderer.ts";
export * from "./post/mod.ts";
export type { Canvas, Renderer, RendererOptions, RenderStats } from "./renderer.ts";
export { DEBUG_VIEWS } from "./scene.ts";
export type { DebugView, Floor, Instance, Scene, Screen } from "./scene.ts";
