import { clamp } from "../../../core/math.ts";
import { effect, EFFECTS, formatEffect, look, LOOKS } from "../../../mod.ts";
import type { Effect, Image, Param, ParamValue, Vec3 } from "../../../mod.ts";
import { baseName } from "../dom.ts";
import { pickFiles } from "../drop.ts";
import { t } from "../language.ts";
import { notifyOfError } from "../notices.ts";
import type { Editor } from "../editor.ts";
import type { Field, Rows } from "./rows.ts";

/** About how many positions a slider has. */
const SLIDER_STEPS = 200;

/** The look and the chain of effects, each with the controls that its definition calls for. */
export function fillEffectsTab(rows: Rows, editor: Editor): void {
  const { look: name, effect: texts = [] } = editor.scene;
  const chain = (): string[] => editor.scene.effect ?? [];
  const setChain = (effect: string[]): unknown => editor.edit({ effect });
  const namesOf = (choices: readonly { name: string }[]): [string, string][] =>
    choices.map(({ name }) => [t(name), name]);
  rows.list(t("Look"), { get: () => name ?? "", set: (look) => editor.edit({ look: look || undefined }) }, [
    [t("none"), ""],
    ...namesOf(LOOKS),
  ]).dataset.setting = "look";
  if (name) {
    const spelledOut = look(name).map((each) => formatEffect(each));
    rows.button(t("Edit its effects"), () => editor.edit({ look: undefined, effect: [...spelledOut, ...chain()] }));
  }
  rows.list(t("Add an effect"), { get: () => "", set: (name) => name && setChain([...chain(), name]) }, [
    [t("Choose…"), ""],
    ...namesOf(EFFECTS),
  ]).dataset.setting = "effect";
  if (texts.length > 1) rows.button(t("Remove all"), () => setChain([]));
  if (texts.length === 0) rows.note(t("Effects apply in order, from the top. A look is a ready-made chain of them."));

  const onStage = texts.length > 0 ? editor.live.opened?.stage.effects.slice(-texts.length) : [];
  onStage?.forEach((shown, index) => {
    const own = effect(shown.definition, shown.params), folder = rows.folder(`${index + 1}. ${t(own.name)}`);
    folder.note(t(own.definition.description));
    for (const [key, param] of Object.entries(own.definition.params)) {
      const field = paramField(editor, { effect: own, index, key });
      addParam(folder, { key: t(key), param, field }, editor).title = param.description ?? key;
    }
    const moveUp = (): unknown => setChain(chain().toSpliced(index - 1, 2, chain()[index], chain()[index - 1]));
    folder.buttons({
      ...index > 0 && { [t("Move up")]: moveUp },
      [t("Remove")]: () => setChain(chain().toSpliced(index, 1)),
    });
  });
}

function paramField(
  editor: Editor,
  { effect, index, key }: { effect: Effect; index: number; key: string },
): Field<ParamValue> {
  return {
    get: () => effect.params[key],
    set(value): void {
      effect.params[key] = value;
      const text = formatEffect(effect, { nameImage: (image) => pathOf(image, editor) });
      // An image changes its button, and so the rows.
      const what = effect.definition.params[key].type === "image" ? undefined : `effect ${index} ${key}`;
      editor.edit({ effect: editor.scene.effect!.with(index, text) }, what);
    },
  };
}

function addParam(
  rows: Rows,
  { key, param, field }: { key: string; param: Param; field: Field<ParamValue> },
  editor: Editor,
): HTMLElement {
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
      return rows.list(key, field as Field<string>, param.choices.map((choice) => [t(choice), choice]));
    case "image": {
      const image = field.get() as Image | null;
      const swap = async (): Promise<void> => field.set(image ? null : await pickImage(editor));
      return rows.button(
        image ? t("Remove {file}", { file: baseName(pathOf(image, editor)) }) : t("Choose an image…"),
        () => swap().catch(notifyOfError),
        key,
      );
    }
  }
}

async function pickImage({ store, files }: Editor): Promise<Image | null> {
  const [path] = store.add(await pickFiles({ folder: false }));
  return path === undefined ? null : files.image(path);
}

function pathOf(image: Image, { files }: Editor): string {
  return [...files.options.cache].find(([, value]) => value === image)![0];
}
