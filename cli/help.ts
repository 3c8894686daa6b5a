export const OVERVIEW = `
Start with:
  odori render -o dance.gif       Odori's own dancer
  odori view MODEL MOTION         your own, live

Exit status: 0 success, 1 a failed job, 2 a wrong call.`;

export const EXAMPLES = {
  render: [
    "-o dancer.gif",
    "model.pmx dance.vmd --frame 600 --background transparent -o still.png",
    "model.pmx dance.vmd --camera camera.vmd --audio song.wav --look anime -o dance.mp4",
    "model.pmx dance.vmd --add stage.obj --add fox.glb --clip Run --at 1,0,0 -o scene.webm",
    "model.pmx dance.vmd --floor --save-scene show.json -o still.png",
    "show.json --size 1920x1080 -o show.mp4",
    "model.pmx dance.vmd song.mp3 --camera direct --blink -o video.mp4",
    "project.pmm --search UserFile -o project.mp4",
    "models/ -o thumbnails/",
  ],
  pose: ["model.pmx dance.vmd --frames 0,10.5 --no-physics"],
  info: ["model.pmx", "model.pmx dance.vmd", "models/ > catalogue.jsonl"],
  bake: [
    "model.pmx dance.vmd -o baked.vmd",
    "model.vrm dance.vmd -o dance.glb",
    "model.pmx dance.vmd song.mp3 --camera direct -o camera.vmd",
  ],
  doctor: [""],
  view: ["model.pmx dance.vmd camera.vmd song.mp3", "model.pmx dance.vmd --window --floor"],
};

const WIDTH = 100;

/** The looks, effects and debug views, from their own definitions. */
export async function catalogue(): Promise<string> {
  const { DEBUG_VIEWS, describeParam, EFFECTS, LOOKS } = await import("../render/mod.ts");
  const effects = EFFECTS.flatMap(({ name, description, params }) => [
    entry(`  ${name}`, description),
    ...Object.entries(params).map(([key, param]) => {
      const start = param.type === "image" ? "FILE" : [param.default].flat().map(brief).join(",");
      return entry(`    ${key}=${start}`, `${param.description?.replace(/\.$/, "")} (${describeParam(param)})`);
    }),
  ]);
  return [
    "\nLooks:",
    ...LOOKS.map(({ name, description }) => entry(`  ${name}`, description)),
    "\nEffects, with their parameters and defaults:",
    ...effects,
    "\nViews:",
    entry("", DEBUG_VIEWS.join(", "), 2),
  ].join("\n");
}

function brief(value: unknown): unknown {
  return typeof value === "number" ? Number(value.toPrecision(3)) : value;
}

/** A term, and its text wrapped in a column beside it. */
function entry(term: string, text = "", column = 28): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - column - 1}}(?=\\s|$)`, "g")) ?? [];
  return `${term.padEnd(column - 1)} ${lines.join(`\n${" ".repeat(column)}`)}`.trimEnd();
}
