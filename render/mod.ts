/**
 * The WebGPU renderer and its effects, for programs that make their own poses.
 *
 * @module
 */
export { createRenderer } from "./create_renderer.ts";
export * from "./post/mod.ts";
export type { Canvas, Renderer, RendererOptions, RenderStats, TraceOptions } from "./renderer.ts";
export { DEBUG_VIEWS } from "../core/view.ts";
export type { DebugView, LightingPath, ToneMap } from "../core/view.ts";
export type { Floor, Instance, RenderSettings, Scene, Screen } from "./scene.ts";
