import { clamp } from "../../../core/math.ts";
import { effect, EFFECTS, loadImage, look, LOOKS } from "../../../mod.ts";
import type { Effect, Image, Param, Vec3 } from "../../../mod.ts";
import { imageNames } from "../command.ts";
import { pickFiles } from "../drop.ts";
import { notifyOfError } from "../notices.ts";
import type { Studio } from "../studio.ts";
import { fieldOf } from "./rows.ts";
import type { Field, Rows } from "./rows.ts";

/** About how many positions a slider has. */
const SLIDER_STEPS = 200;

/** The chain of effects, each with the controls that its definition calls for. */
export function fillEffectsTab(rows: Rows, { settings }: Studio, rebuild: () => void): void {
  const { effects } = settings;
  const setChain = (chain: Effect[]): void => (settings.effects = chain, rebuild());
  const menu = (label: string, choices: readonly { name: string }[], choose: (name: string) => Effect[]): HTMLElement =>
    rows.list(label, { get: () => "", set: (name) => name && setChain(choose(name)) }, [
      ["Choose…", ""],
      ...choices.map(({ name }): [string, string] => [name, name]),
    ]);
  menu("Use a look", LOOKS, look);
  menu("Add an effect", EFFECTS, (name) => [...effects, effect(name)]);
  if (effects.length > 1) rows.button("Remove all", () => setChain([]));
  if (effects.length === 0) rows.note("Effects apply in order, from the top. A look is a ready-made chain of them.");

  effects.forEach((each, index) => {
    const folder = rows.folder(`${index + 1}. ${each.name}`);
    const others = effects.toSpliced(index, 1);
    folder.note(each.definition.description);
    for (const [key, param] of Object.entries(each.definition.params)) {
      addParam(folder, { effect: each, key, param }, rebuild).title = param.description ?? key;
    }
    const earlier = index > 0 ? { "Move up": () => setChain(others.toSpliced(index - 1, 0, each)) } : undefined;
    folder.buttons({ ...earlier, Remove: () => setChain(others) });
  });
}

function addParam(
  rows: Rows,
  { effect: { params }, key, param }: { effect: Effect; key: string; param: Param },
  rebuild: () => void,
): HTMLElement {
  const field = fieldOf(params, key);
  switch (param.type) {
    case "number": {
      // A step would move a value that lies between two, so values are rounded here, as the user sets them.
      const { min, max } = param, digits = Math.max(0, Math.round(Math.log10(SLIDER_STEPS / (max - min))));
      const set = (value: unknown): void => field.set(clamp(Number(Number(value).toFixed(digits + 1)), min, max));
      return rows.input(key, { ...field, set }, { min, max, format: (value: number) => value.toFixed(digits) });
    }
    case "integer":
      return rows.input(key, field, { min: param.min, max: param.max, step: 1 });
    case "boolean":
      return rows.switch(key, field as Field<boolean>);
    case "color":
      return rows.color(key, field as Field<Vec3>);
    case "choice":
      return rows.list(key, field as Field<string>, param.choices.map((choice) => [choice, choice]));
    case "image": {
      const image = field.get() as Image | null;
      const swap = async (): Promise<void> => (field.set(image ? null : await pickImage()), rebuild());
      return rows.button(
        image ? `Remove ${imageNames.get(image)}` : "Choose an image…",
        () => swap().catch(notifyOfError),
        key,
      );
    }
  }
}

async function pickImage(): Promise<Image | null> {
  const files = await pickFiles({ folder: false }), [name] = files.keys();
  if (name === undefined) return null;
  const image = await loadImage(name, { files });
  imageNames.set(image, name);
  return image;
}
