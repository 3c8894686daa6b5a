// The main job, as a user's program does it in any runtime. `odori` is the package, however it was imported.

/** A digest of the dance baked with physics, which happens on the calling thread. */
export async function bake(odori) {
  const [model, motion] = [await odori.loadModel("model.pmx"), await odori.loadMotion("dance.vmd")];
  const bytes = odori.writeVmd(await odori.bakeMotion(model, motion));
  return [...new Uint8Array(await crypto.subtle.digest("SHA-256", bytes))].join();
}

/** A frame with physics, which happens in a worker. */
export async function render(odori, { physics = true } = {}) {
  const stage = await odori.createStage({ width: 96, height: 96, camera: "mmd", shadows: false });
  try {
    await stage.add(await odori.loadModel("model.pmx"), { motion: await odori.loadMotion("dance.vmd"), physics });
    const { width, height, data } = await stage.capture(20 / 30);
    return {
      width,
      height,
      data: [...data],
      bones: stage.actors[0].model.bones.map((_, at) => [...stage.actors[0].boneMatrix(at)]),
    };
  } finally {
    await stage[Symbol.asyncDispose]();
  }
}

/** What each file holds, for files that need a part of Odori that is loaded lazily. */
export async function read(odori, names) {
  const sum = (values) => values.reduce((total, value) => total + Math.abs(value), 0);
  const results = {};
  for (const name of names) {
    const { mesh, textures, warnings } = await odori.loadModel(name);
    results[name] = { positions: sum(mesh.positions), images: textures.map(({ image }) => image?.width), warnings };
  }
  return results;
}

/** A picture of each of some scenes, by name. */
export async function show(odori, scenes) {
  const pictures = {};
  for (const [name, source] of Object.entries(scenes)) {
    const warnings = [], scene = await odori.openScene(source, { onWarning: (text) => warnings.push(text) });
    try {
      const { width, height, data } = await scene.stage.capture(0.5);
      pictures[name] = { width, height, data: [...data], warnings };
    } finally {
      await scene[Symbol.asyncDispose]();
    }
  }
  return pictures;
}
