// A control for every kind of value.
import { entriesOf, formatColor, isRecord, parseColor, values } from "../../../core/scene/mod.ts";
import type { ValueType } from "../../../core/scene/mod.ts";
import type { Vec3 } from "../../../mod.ts";
import { baseName } from "../dom.ts";
import type { Editor } from "../editor.ts";
import { settingWords, t } from "../language.ts";
import { askForName, askForValue, pickFile, suggestionsFor } from "./new_values.ts";
import type { Field, Rows } from "./rows.ts";
import { slotOf } from "./slot.ts";
import type { SettingOwner, ValueSlot } from "./slot.ts";

export function addValue(rows: Rows, slot: ValueSlot, editor: Editor): void {
  const row = addControl(rows, slot, editor);
  row.title = `${slot.label}: ${slot.help}`;
  row.dataset.setting = slot.path;
}

function addControl(rows: Rows, slot: ValueSlot, editor: Editor): HTMLElement {
  const { type: { control }, label, isOptional } = slot;
  const field = <T>(): Field<T> => ({ get: () => slot.get() as T, set: (value) => slot.set(value, "value") });
  switch (control?.kind) {
    case "switch":
      return isOptional ? addChoice(rows, slot, [[t("on"), true], [t("off"), false]]) : rows.switch(label, field());
    case "choice":
      return addChoice(rows, slot, control.choices.map((choice) => [t(choice), choice]));
    case "file":
      return addFile(rows, slot, control.choices ?? [], editor);
    case "list":
      return addList(rows, slot, control.item, editor);
    case "map":
      return addMap(rows, slot, control.item, editor);
    case "record":
      return addOptionalRecord(rows, slot, editor);
  }
  // Only a box of text can be empty.
  switch (isOptional ? undefined : control?.kind) {
    case "vector":
      return rows.vector(label, field());
    case "color":
      return rows.color(label, {
        get: () => parseColor(slot.get() as string)!.slice(0, 3) as Vec3,
        set: (color) => field().set(formatColor(color)),
      });
    case "number": {
      const { min, max, step } = control as { min?: number; max?: number; step?: number };
      const set = (value: number): void => field().set(Number(value.toFixed(4)));
      const format = (value: number): string => `${Number(value.toFixed(3))}`;
      return rows.input(label, { ...field<number>(), set }, {
        ...{ min, max, step, format, pointerScale: 0.01, keyScale: step ?? 0.1 },
      });
    }
    default:
      return addText(rows, slot, editor);
  }
}

/** It takes what the setting's flag takes. */
function addText(rows: Rows, slot: ValueSlot, editor: Editor): HTMLElement {
  const { type } = slot;
  // A Japanese keyboard gives wide digits, which are meant as they are only in a name.
  const typed = (text: string): string => type.control?.kind === "name" ? text : text.normalize("NFKC").trim();
  return rows.text(slot.label, {
    get: () => slot.get() === undefined ? "" : type.toTexts(slot.get()).join(" "),
    set: (text) => slot.set(text.trim() === "" ? undefined : type.fromText(typed(text)), "text"),
  }, {
    placeholder: type.control?.kind === "name" ? t("auto") : `${t("auto")} (${type.placeholder})`,
    suggestions: suggestionsFor(slot.path, editor),
  });
}

function addChoice(rows: Rows, slot: ValueSlot, given: [string, unknown][]): HTMLElement {
  const unset: [string, unknown] = [typeof given[0][1] === "boolean" ? t("auto") : t("none"), undefined];
  const choices = slot.isOptional ? [unset, ...given] : given;
  return rows.list(slot.label, {
    get: () => Math.max(choices.findIndex(([, value]) => value === slot.get()), 0),
    set: (index) => slot.set(choices[index][1], "choice"),
  }, choices.map(([text], index) => [text, index]));
}

function addFile(rows: Rows, slot: ValueSlot, choices: readonly string[], editor: Editor): HTMLElement {
  const value = slot.get() as string | undefined;
  const path = value !== undefined && (choices.length === 0 || values.isPath(value)) ? value : undefined;
  const choose = async (): Promise<unknown> => {
    const picked = await pickFile(editor);
    return picked && slot.set(picked);
  };
  if (choices.length === 0) {
    const title = path ? baseName(path) : t("Choose a file…");
    const row = rows.button(title, choose, slot.label);
    return path && slot.isOptional ? rows.removable(row, () => slot.set(undefined)) : row;
  }
  const named = choices.map((choice): [string, unknown] => [t(choice), choice]);
  const row = addChoice(rows, slot, path ? [...named, [baseName(path), path]] : named);
  return rows.withButton(row, { icon: "folder", label: t("Choose a file…"), run: choose });
}

function addList(rows: Rows, slot: ValueSlot, type: ValueType<unknown>, editor: Editor): HTMLElement {
  const items = (): unknown[] => slot.get() as unknown[] ?? [];
  const heading = addHeading(rows, slot, async () => {
    const item = await askForValue({ ...slot, type }, editor);
    if (item !== undefined) slot.set([...items(), item]);
  });
  items().forEach((first, index) =>
    addItem(rows, {
      ...{ ...slot, type, label: `${slot.label.replace(/s$/, "")} ${index + 1}`, isOptional: false },
      get: () => items()[index] ?? first,
      set: (item, what) =>
        item === undefined
          ? slot.set(items().toSpliced(index, 1))
          : slot.set(items().with(index, item), what && `${index} ${what}`),
    }, editor)
  );
  return heading;
}

function addMap(rows: Rows, slot: ValueSlot, type: ValueType<unknown>, editor: Editor): HTMLElement {
  const entries = (): Record<string, unknown> => slot.get() as Record<string, unknown> ?? {};
  const heading = addHeading(rows, slot, async () => {
    const name = await askForName(slot, editor), item = name && await askForValue({ ...slot, type }, editor);
    if (name && item !== undefined) slot.set({ [name]: item, ...entries() });
  });
  for (const [name, first] of Object.entries(entries())) {
    addItem(rows, {
      ...{ ...slot, type, label: name, isOptional: false },
      get: () => entries()[name] ?? first,
      set: (item, what) =>
        item === undefined
          ? slot.set(Object.fromEntries(Object.entries(entries()).filter(([other]) => other !== name)))
          : slot.set({ ...entries(), [name]: item }, what && `${name} ${what}`),
    }, editor);
  }
  return heading;
}

function addOptionalRecord(rows: Rows, slot: ValueSlot, editor: Editor): HTMLElement {
  if (slot.get() !== undefined) return addItem(rows, slot, editor);
  return addHeading(rows, slot, async () => slot.set(await askForValue(slot, editor)));
}

function addHeading(rows: Rows, { label }: ValueSlot, add: () => Promise<unknown>): HTMLElement {
  return rows.item(label, t("Add"), add);
}

/** A value that can be removed. A record's settings go into a folder, which a file gives its name to. */
function addItem(rows: Rows, slot: ValueSlot, editor: Editor): HTMLElement {
  const { control } = slot.type, remove = (): unknown => slot.set(undefined);
  if (control?.kind !== "record") return rows.removable(addControl(rows, slot, editor), remove);
  const { settings, shorthand } = control;
  const get = (): Record<string, unknown> => {
    const value = slot.get();
    return isRecord(value) ? value : shorthand ? { [shorthand]: value } : {};
  };
  const owner: SettingOwner = {
    ...{ settings, prefix: `${slot.path}.`, get },
    edit: (changes, what) => slot.set({ ...get(), ...changes }, what),
  };
  const folder = rows.folder(shorthand ? baseName(`${get()[shorthand]}`) : slot.label, { onRemove: remove });
  for (const [key, setting] of entriesOf(settings)) {
    addValue(folder, slotOf(owner, key, settingWords(owner.prefix + key, setting)), editor);
  }
  return folder.element;
}
