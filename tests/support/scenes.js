// Random scene descriptions, drawn from the declarations so that a new setting is covered unasked.
import { ACTOR_SETTINGS, checkScene, FIXED_CAMERA, SCENE_SETTINGS } from "../../core/scene/mod.ts";
import { between, fc } from "./property.js";

export const MODEL_FILES = ["a.pmx", "my models/モデル 2.pmx"];
export const MOTION_FILES = ["a.vmd", "b=1,2.vmd", "pack.zip/c.vmd"];

const name = fc.oneof(
  fc.constantFrom("=上", "--add", "a\\nb", "a\tb", '"//', "constructor"),
  fc.string({ minLength: 1 }),
);

/** Values of the few types whose schemas say less than their checks. */
const BY_PLACEHOLDER = {
  "COLOUR": fc.constantFrom("red", "#6080a8", "#1234", "transparent"),
  "COLOUR|FILE": fc.constantFrom("red", "#1234", "wall.png"),
  "A-B": fc.constantFrom("3-9", "0-", "2.5"),
  "WxH": fc.tuple(fc.integer({ min: 1, max: 999 }), fc.integer({ min: 1, max: 999 })),
  "FILE": fc.constantFrom("song.wav", "pack.zip/my song.mp3"),
};

/** JSON has no negative zero. */
const number = (min, max) => between(min, max).map((value) => value + 0);

function ofSchema(schema) {
  if (schema.enum) return fc.constantFrom(...schema.enum);
  if (schema.anyOf) return ofSchema(schema.anyOf[0]);
  if (schema.examples) return fc.constantFrom(...schema.examples);
  const { minimum, exclusiveMinimum = -99, maximum, exclusiveMaximum = 99, minItems = 0, maxItems = 2 } = schema;
  switch (schema.type) {
    case "boolean":
      return fc.boolean();
    case "string":
      return name;
    case "integer":
      return fc.integer({ min: minimum ?? -99, max: maximum ?? 99 });
    case "number":
      return number(minimum ?? exclusiveMinimum + 0.01, maximum ?? exclusiveMaximum - 0.01);
    case "array":
      return fc.array(ofSchema(schema.items), { minLength: minItems, maxLength: maxItems })
        .filter((items) => items.length !== 3 || items.some(Boolean));
  }
  if (!schema.properties) return fc.dictionary(name, ofSchema(schema.additionalProperties), { maxKeys: 2 });
  const members = Object.entries(schema.properties).map(([key, member]) => [key, ofSchema(member)]);
  return fc.record(Object.fromEntries(members), { requiredKeys: schema.required ?? [] });
}

function ofSettings(settings, own) {
  const members = Object.entries(settings).map(([key, { type }]) => {
    return [key, own[key] ?? BY_PLACEHOLDER[type.placeholder] ?? ofSchema(type.schema)];
  });
  return fc.record(Object.fromEntries(members), {
    requiredKeys: ["version", "actors"].filter((key) => key in settings),
  });
}

const motion = fc.record({ file: fc.constantFrom(...MOTION_FILES), start: number(0, 9), fade: number(0, 2) }, {
  requiredKeys: ["file"],
});

const actor = ofSettings(ACTOR_SETTINGS, {
  file: fc.constantFrom(...MODEL_FILES),
  entry: fc.constant(undefined),
  motions: fc.array(motion, { maxLength: 3 }),
});

/** Descriptions in their checked form. */
export const anyScene = ofSettings(SCENE_SETTINGS, {
  actors: fc.array(actor, { minLength: 1, maxLength: 3 }),
  camera: fc.constantFrom("fit", "mmd", "eye.vmd", undefined, undefined),
}).map((scene) => {
  const dropped = scene.camera ? FIXED_CAMERA : scene.fov ? ["orthographic"] : [];
  const turntable = scene.turntable && !scene.orthographic && scene.camera !== "eye.vmd";
  return checkScene({ ...scene, turntable, ...Object.fromEntries(dropped.map((key) => [key, undefined])) });
});
