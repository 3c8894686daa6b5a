import type { Setting, ValueType } from "../../../core/scene/mod.ts";

/** A record of the description, as rows read and change it. */
export interface SettingOwner {
  readonly settings: object;
  /** What its settings' paths start with, as in `actors.`. */
  readonly prefix: string;
  get(): Record<string, unknown>;
  /** `what` is as in `Editor.edit`. */
  edit(changes: Record<string, unknown>, what?: string): unknown;
}

/** The place of one value: a setting, or an item of one. */
export interface ValueSlot {
  readonly type: ValueType<unknown>;
  /** The setting that it is or belongs to, as in `actors.motions.start`. */
  readonly path: string;
  readonly label: string;
  readonly help: string;
  /** Whether it may have no value, which leaves the choice to Odori. */
  readonly isOptional: boolean;
  get(): unknown;
  /** Without `what`, the rows are made anew. */
  set(value: unknown, what?: string): unknown;
}

export function slotOf(owner: SettingOwner, key: string, [label, help]: [string, string]): ValueSlot {
  const { type, default: usual, required, replaces = [] } = (owner.settings as Record<string, Setting<unknown>>)[key];
  const displaced = Object.fromEntries(replaces.map((other) => [other, undefined]));
  return {
    ...{ type, path: owner.prefix + key, label, help, isOptional: usual === undefined && !required },
    get: () => owner.get()[key] ?? usual,
    set: (value, what) => owner.edit({ ...value !== undefined && displaced, [key]: value }, what && `${key} ${what}`),
  };
}
