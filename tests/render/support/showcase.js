// A scene that reaches every branch of the shaders. It runs in Deno and in a browser.
import { mat4 } from "../../../core/math.ts";
import { Skinning } from "../../../core/mesh.ts";
import { defaultSun } from "../../../core/view.ts";
import { createRenderer, DEBUG_VIEWS, effect } from "../../../render/mod.ts";
import { atCorners, image, materialMorph, square } from "./models.js";

const MAP = image(16, 16, (x, y) => [128 + x * 4, 128 + y * 4, 230, 255 - x * 12]);
const MAPS = { texture: MAP, normalMap: MAP, emissionMap: MAP, emission: [0.1, 0, 0], vertexColors: true };
const TOON = { shading: "toon", ...MAPS, sphereMap: MAP, toonMap: MAP, shininess: 5, edge: true };
const MATERIALS = [
  { ...TOON, sphereMode: "subtexture", alphaMode: "mask" },
  { ...TOON, sphereMode: "add", alphaMode: "blend" },
  { ...MAPS, metallicRoughnessMap: MAP, specularMap: MAP, occlusionMap: MAP, occlusionUv: 1, alphaMode: "mask" },
  { shading: "glass", normalMap: MAP, roughness: 0.5 },
  { shading: "unlit" },
];
const PARTS = {
  mesh: {
    tangents: atCorners([1, 0, 0, 1]),
    colors: atCorners([1, 0.8, 0.6, 1]),
    extraUvs: [atCorners([0.5, 0.5, 0, 0])],
    skinning: Uint8Array.of(Skinning.BDEF1, Skinning.SDEF, Skinning.QDEF, Skinning.BDEF4),
    sdef: new Float32Array(36),
  },
  morphs: [
    materialMorph("add", { 16: 1 }),
    { kind: "vertex", restWeight: 1, vertices: Uint32Array.of(2), positions: Float32Array.of(0, 0.2, 0) },
  ],
};

/** Pictures of it, as lists of bytes by name. */
export async function drawShowcase(canvas) {
  using renderer = await createRenderer({ width: 96, height: 48, supersample: 2, canvas });
  const camera = { position: [0.5, 2, 6], target: [0, 0.5, 0] };
  MATERIALS.forEach((fields, index) => {
    const screen = fields.shading === "unlit" ? { camera, width: 32, height: 32 } : undefined;
    mat4.translation([index * 1.1 - 2.2, 0.6, 0], renderer.add(square(fields, PARTS), { screen }).matrix);
  });
  const lights = [{ kind: "spot", position: [0, 1, 2], direction: [0, 0, -1] }];
  const base = { time: 0, camera, focus: [0, 0.5, 0], sun: defaultSun(), lights, background: [1, 1, 1, 1], floor: {} };
  const plain = { ...base, shadows: false, groundShadow: true, effects: [], view: null };
  const scenes = {
    plain,
    shadows: { ...plain, shadows: true, groundShadow: false, effects: [effect("ssao")] },
    lamps: {
      ...plain,
      lights: [
        { ...lights[0], shadow: true },
        ...Array(9).fill({ kind: "point", position: [1, 1, 1], intensity: 0.1 }),
      ],
      environment: "sky",
      showEnvironment: true,
      haze: 0.05,
      toneMap: "agx",
    },
    ...Object.fromEntries(DEBUG_VIEWS.map((view) => [view, { ...plain, view }])),
  };
  const pictures = {};
  for (const [name, scene] of Object.entries(scenes)) {
    await renderer.prepare(scene);
    renderer.draw(scene);
    pictures[name] = [...(await renderer.read()).data];
  }
  return pictures;
}
