// The controls that follow from the declarations of settings.
import { entriesOf, formatColor, parseColor } from "../../../core/scene/mod.ts";
import type { Setting } from "../../../core/scene/mod.ts";
import type { Vec3 } from "../../../mod.ts";
import type { Field, Rows } from "./rows.ts";

/** A part of the description, as rows read and change it. */
export interface SettingOwner {
  readonly settings: object;
  get(): Record<string, unknown>;
  /** `what` is as in `Editor.edit`. */
  edit(changes: Record<string, unknown>, what: string): unknown;
}

/** The headings of an owner's settings, in their order. */
export function groupsOf({ settings }: SettingOwner): string[] {
  return [...new Set(entriesOf(settings).flatMap(([, { group }]) => group ?? []))];
}

/** Those of a group's settings that have a label. */
export function labelledIn({ settings }: SettingOwner, group: string): [string, Setting<unknown>][] {
  return entriesOf(settings).filter(([, setting]) => setting.group === group && setting.label);
}

export function addSettings(rows: Rows, owner: SettingOwner, group: string): void {
  for (const [key, setting] of labelledIn(owner, group)) {
    const field: Field<unknown> = {
      get: () => owner.get()[key] ?? setting.default,
      set: (value) => void owner.edit({ [key]: value }, key),
    };
    addControl(rows, setting, field).title = setting.help;
  }
}

function addControl(
  rows: Rows,
  { type: { control }, label = "", default: usual }: Setting<unknown>,
  field: Field<unknown>,
): HTMLElement {
  switch (control!.kind) {
    case "switch":
      return rows.switch(label, field as Field<boolean>);
    case "vector":
      return rows.vector(label, field as Field<Vec3>);
    case "color":
      return rows.color(label, {
        get: () => parseColor(field.get() as string)!.slice(0, 3) as Vec3,
        set: (color) => field.set(formatColor(color)),
      });
    case "number": {
      const { min, max, step } = control!, set = (value: unknown): void => field.set(Number(Number(value).toFixed(4)));
      return rows.input(label, { ...field, set }, { min, max, step, pointerScale: 0.01, keyScale: step ?? 0.1 });
    }
    case "choice": {
      const choices = control!.choices.map((choice): [string, string] => [choice, choice]);
      const optional = {
        get: () => field.get() as string ?? "",
        set: (value: string) => field.set(value || undefined),
      };
      return rows.list(label, optional, usual === undefined ? [["none", ""], ...choices] : choices);
    }
    default:
      return rows.input(label, { get: () => `${field.get() ?? ""}`, set: (text) => field.set(text || undefined) });
  }
}
