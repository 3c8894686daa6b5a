import { checkScene, parseColor, parseFrameRange, SCENE_SETTINGS, withDefaults } from "../../../core/scene/mod.ts";
import { messageOf } from "../../../core/errors.ts";
import { FRAME_RATE } from "../../../mod.ts";
import type { SceneDescription } from "../../../mod.ts";
import { baseName, element, showDialog, suggest } from "../dom.ts";
import { t } from "../language.ts";
import { LONGEST_SIDE } from "../pacing.ts";
import { formatsFor, soundCodecFor } from "./codecs.ts";
import { USUAL_QUALITY } from "./formats.ts";
import type { ExportFormat } from "./formats.ts";

const SIZES = {
  "1280x720": "HD",
  "1920x1080": "Full HD",
  "2560x1440": "QHD",
  "3840x2160": "4K",
  "1080x1920": "Upright",
  "1080x1080": "Square",
  "640x360": "Small",
};
const RATES = ["24", "25", "29.97", "30", "50", "60"];

export interface ExportChoice {
  format: ExportFormat;
  /** The keys of the scene that the form sets. */
  changes: Pick<SceneDescription, "size" | "fps" | "frames" | "frame" | "quality">;
}

/** The format is no part of a scene. */
let lastFormat: string | undefined;

/** Asks what to export. `lastFrame` is where the scene's motions end. */
export async function askHowToExport(given: SceneDescription, lastFrame: number): Promise<ExportChoice | undefined> {
  const scene = withDefaults(SCENE_SETTINGS, given), range = parseFrameRange(scene.frames ?? "0-")!;
  const transparent = (parseColor(scene.background!)?.[3] ?? 1) < 1;
  const number = (ariaLabel: string, value: number, limits: Partial<HTMLInputElement>): HTMLInputElement =>
    element("input", { type: "number", required: true, ariaLabel, ...limits, value: `${value}` });
  const list = (ariaLabel: string, options: [value: string, text: string][]): HTMLSelectElement =>
    element("select", { ariaLabel }, ...options.map(([value, text]) => element("option", { value }, text)));

  const sides = { min: "2", max: `${LONGEST_SIDE}` }, frames = { min: "0", step: "any" };
  const width = number(t("Width"), scene.size![0], sides), height = number(t("Height"), scene.size![1], sides);
  const fps = number(t("Frames a second"), scene.fps!, { min: "0.01", max: "1000", step: "any" });
  const from = number(t("First frame"), range.first, frames),
    to = number(t("Last frame"), range.last ?? lastFrame, frames);
  const sizes = Object.entries(SIZES).map(([size, name]): [string, string] => [size, t(name)]);
  const preset = list(t("Size"), [...sizes, ["", t("Custom")]]), format = list(t("Format"), []);
  const quality = number(t("Quality"), scene.quality ?? USUAL_QUALITY, { min: "1", max: "100" });
  const summary = element("p", { role: "status" });
  const start = element("button", { value: "export", className: "primary", autofocus: true }, t("Export"));

  let choice: ExportChoice | undefined, wanted = lastFormat, latest: Promise<unknown>;
  async function read(): Promise<{ offered: ExportFormat[]; choice: ExportChoice }> {
    const changes = {
      size: [width.valueAsNumber, height.valueAsNumber] as [number, number],
      fps: fps.valueAsNumber,
      frames: `${from.value}-${to.valueAsNumber === lastFrame ? "" : to.value}`,
      frame: undefined,
      quality: quality.valueAsNumber === USUAL_QUALITY ? undefined : quality.valueAsNumber,
    };
    checkScene({ ...given, ...changes });
    const level = quality.valueAsNumber, [across, down] = changes.size;
    const offered = await formatsFor({ width: across, height: down, fps: changes.fps, quality: level }, {
      transparent,
    });
    const format = offered.find(({ name }) => name === wanted) ?? offered[0];
    return { offered, choice: { format, changes } };
  }
  async function refresh(): Promise<void> {
    preset.value = `${width.value}x${height.value}` in SIZES ? `${width.value}x${height.value}` : "";
    const reading = latest = read();
    try {
      const { offered, choice: chosen } = await reading, notes = await notesOn(chosen.format, scene, transparent);
      if (latest !== reading) return;
      choice = chosen;
      if (offered.map(({ name }) => name).join() !== [...format.options].map(({ value }) => value).join()) {
        format.replaceChildren(...offered.map(({ name }) => element("option", { value: name }, t(name))));
      }
      format.value = chosen.format.name;
      quality.disabled = !chosen.format.codec;
      const seconds = ((to.valueAsNumber - from.valueAsNumber + 1) / FRAME_RATE).toFixed(1);
      summary.textContent = [t("{seconds} seconds long.", { seconds }), ...notes].join(" ");
    } catch (error) {
      if (latest === reading) [choice, summary.textContent] = [undefined, messageOf(error)];
    }
    start.disabled = !choice;
  }

  const line = (label: string, ...parts: (Node | string)[]): Node[] => [
    element("span", {}, label),
    element("div", {}, ...parts),
  ];
  const form = element(
    "div",
    { className: "form" },
    ...line(t("Format"), format),
    ...line(t("Size"), preset, width, "×", height),
    ...line(t("Frames a second"), fps, suggest(fps, RATES)),
    ...line(t("Range, in frames"), from, "–", to),
    ...line(t("Quality, 1 to 100"), quality),
  );
  let refreshed = refresh();
  form.oninput = ({ target }) => {
    if (target === format) wanted = format.value;
    if (target === preset && !preset.value) return width.select();
    if (target === preset) [width.value, height.value] = preset.value.split("x");
    refreshed = refresh();
  };
  await refreshed;
  if (await showDialog(t("Export a video"), form, summary, start) !== "export") return undefined;
  await refreshed;
  lastFormat = choice?.format.name;
  return choice;
}

async function notesOn(format: ExportFormat, { audio }: SceneDescription, transparent: boolean): Promise<string[]> {
  const codec = audio && await soundCodecFor(format);
  const sound = !audio
    ? t("There is no sound.")
    : !codec
    ? t("The sound is left out: this format has none here.")
    : t("With the sound of {file}.", { file: baseName(audio) });
  return [
    sound,
    ...codec === "opus" && format.extension === "mp4"
      ? [t("This browser has no AAC, so the sound is Opus, which some editors and sites refuse.")]
      : [],
    ...transparent ? [t("The background is transparent, which MP4 cannot keep.")] : [],
  ];
}
