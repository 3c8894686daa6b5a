/**
 * `<odori-stage>`, which plays a model on a page as `<video>` plays a film. Importing this module defines it.
 *
 * @module
 */
import { OdoriStage } from "./odori_stage.ts";

export { BaseElement } from "./odori_stage.ts";
export { OdoriStage };

if (globalThis.customElements && !customElements.get("odori-stage")) customElements.define("odori-stage", OdoriStage);
