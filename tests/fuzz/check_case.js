// What a case may come to: an OdoriError, or something sound that poses and draws with finite numbers.
import assert from "node:assert/strict";
import { createAnimator } from "../../anim/create_animator.ts";
import { sampleCamera, sampleSun } from "../../anim/scene_tracks.ts";
import { isEmptyBox, measureExtents, writeBounds } from "../../core/bounds.ts";
import { OdoriError } from "../../core/errors.ts";
import { loadEnvironment, loadFile, loadImage } from "../../core/load/mod.ts";
import { tracksOf } from "../../core/motion.ts";
import { createStage } from "../../stage/create_stage.ts";
import { bvhText, utf8 } from "../support/figures.js";
import { vrmBytes } from "../support/vrm_files.js";
import { writeFields } from "./mutate/fields.js";
import { Random } from "./random.js";
import { pmxFields, vmdFields } from "./seeds/mmd.js";

const onWarning = () => {};

/** Checks cases one at a time. A mutated model plays a sound motion, and a mutated motion plays on a sound model. */
export class Checker {
  #model;
  #motion;
  #humanoid;
  #dance;
  #stage;

  static async create() {
    const checker = new Checker();
    checker.#model = await loadFile(writeFields(pmxFields(new Random(0))));
    checker.#motion = await loadFile(writeFields(vmdFields()));
    checker.#humanoid = await loadFile(vrmBytes(1));
    checker.#dance = await loadFile(utf8(bvhText({ frames: 10 })));
    return checker;
  }

  /** Resolves to how far the case got, and rejects if it went wrong. */
  async check({ target, bytes, files, isImage, physics, draw }) {
    const load = target === "hdr" || target === "exr" ? loadEnvironment : isImage ? loadImage : loadFile;
    const loaded = await load(bytes, { name: "case", files }).catch((error) => {
      if (!(error instanceof OdoriError) || !/^(case|a\.mtl)/.test(error.message)) throw error;
    });
    if (!loaded) return ["refused"];
    if (load === loadEnvironment) {
      assert.ok(loaded.radiance.length > 0 && loaded.radiance.length === loaded.width * loaded.height * 3);
      assert.ok(loaded.radiance.every((value) => value >= 0 && value < Infinity), "a texel is not a light");
      return ["loaded"];
    }
    if (isImage) {
      assert.ok(loaded.data.length > 0 && loaded.data.length === loaded.width * loaded.height * 4);
      return ["loaded"];
    }

    const isModel = loaded.kind === "model";
    const model = isModel ? loaded : loaded.skeleton ? this.#humanoid : this.#model;
    const motion = isModel ? loaded.clips[0] ?? (loaded.roles ? this.#dance : this.#motion) : loaded;
    checkModel(model);
    checkMotion(motion);
    using animator = await createAnimator(model, { motion, physics, onWarning }).catch((error) => {
      if (!(error instanceof OdoriError) || !/is not a humanoid/.test(error.message)) throw error;
    });
    if (!animator) return ["refused"];
    if (motion.camera) assertFinite(sampleCamera(motion.camera, 0.15), "camera");
    if (motion.light) assertFinite(sampleSun(motion.light, 0.15), "sun");
    for (const time of [0, 0.25, 0.15]) {
      animator.evaluate(time);
      assertFinite({ ...animator.pose, data: null, bounds: null }, `pose at ${time} s`);
    }
    writeBounds(animator.pose, measureExtents(model));
    const { bounds } = animator.pose;
    if (!isEmptyBox(bounds) || bounds.some(Number.isNaN)) assertFinite(bounds, "bounds");
    if (draw) await this.#draw(model, { motion, physics });
    return [
      "loaded",
      ...physics && (model.bodies.length > 0 || model.springs?.length > 0) ? ["simulated"] : [],
      ...draw ? ["drawn"] : [],
    ];
  }

  /** Through the workers and the fitted camera. A validation error fails the stage, and with it the capture. */
  async #draw(model, options) {
    const stage = this.#stage ??= await createStage({ width: 16, height: 16, workers: 1, onWarning });
    try {
      const actor = await stage.add(model, options);
      const { data } = await stage.capture(0.15);
      assertFinite(stage.shown, "view");
      assert.ok(data.every((value, at) => at % 4 < 3 || value === 255), "a hole in an opaque background");
      actor.remove();
    } catch (error) {
      this.#stage = undefined;
      await stage[Symbol.asyncDispose]();
      throw error;
    }
  }
}

function assertFinite(value, path) {
  if (typeof value === "number" || ArrayBuffer.isView(value)) {
    if (!(typeof value === "number" ? [value] : value).every(Number.isFinite)) assert.fail(`${path} is not finite`);
  } else if (value instanceof Object) {
    for (const [key, each] of Object.entries(value)) assertFinite(each, `${path}.${key}`);
  }
}

function checkModel(model) {
  assertFinite(model, "model");
  const { mesh, bones, materials, textures, name, comment } = model;
  assert.ok(mesh.indices.every((index) => index < mesh.vertexCount), "a vertex index is out of range");
  assert.ok(mesh.boneIndices.every((index) => index < bones.length), "a bone index is out of range");
  for (const material of materials) {
    assert.ok(material.firstIndex + material.indexCount <= mesh.indices.length, "a material runs past the indices");
    const maps = Object.keys(material).filter((key) => /^texture$|Map$/.test(key));
    assert.ok(maps.every((key) => material[key] === -1 || textures[material[key]]), "a map is out of range");
  }
  const names = [name, comment, ...[...bones, ...materials, ...model.morphs, ...model.clips].map(({ name }) => name)];
  assert.ok(names.every((name) => typeof name === "string"), "a name is not text");
}

function checkMotion(motion) {
  assertFinite(motion, "motion");
  for (const { times } of tracksOf(motion)) {
    assert.ok(times.length > 0 && times.every((time, at) => at === 0 || time > times[at - 1]), "times do not rise");
  }
}
