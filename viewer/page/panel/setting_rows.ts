// The panel's rows that follow from the declarations of settings, so that a new setting needs no code here.
import { entriesOf } from "../../../core/scene/mod.ts";
import type { Setting } from "../../../core/scene/mod.ts";
import type { Editor } from "../editor.ts";
import { settingWords, t } from "../language.ts";
import type { Rows } from "./rows.ts";
import { slotOf } from "./slot.ts";
import type { SettingOwner } from "./slot.ts";
import { addValue } from "./value_rows.ts";

/** For settings that are declared with no group, since they have no flag, or that the panel has a better place for. */
const GROUPS: Record<string, string> = {
  "cameraParents": "Camera",
  "lights": "Light",
  "actors.file": "Model",
  "actors.motions": "Motion",
  "actors.loop": "Motion",
  "actors.delay": "Motion",
  "actors.mirror": "Motion",
  "actors.lipSync": "Motion",
  "actors.blink": "Motion",
  "actors.keys": "Place",
  "actors.outsideParents": "Place",
  "actors.physics": "Simulation",
  "actors.gravityKeys": "Simulation",
  "actors.renderOrder": "Drawing",
  "actors.additive": "Drawing",
  "actors.shadow": "Drawing",
  "actors.groundShadow": "Drawing",
  "actors.edgeScale": "Drawing",
};

/** Settings that have rows of their own making, which carry their paths. The version is not the user's to set. */
const TAILORED = ["version", "actors", "background", "look", "effect", "actors.morph", "actors.hide"];

/** These are common, as is any setting that is declared with a label. */
const COMMON = [
  "camera",
  "lights",
  "environment",
  "audio",
  "size",
  "fps",
  "frames",
  "actors.motions",
  "actors.loop",
  "actors.delay",
];

/** An owner's settings under their headings: those of `first` in that order, and then the rest as declared. */
export function groupsOf(owner: SettingOwner, first: string[] = []): Map<string, [string, Setting<unknown>][]> {
  const plain = entriesOf(owner.settings).filter(([key]) => !TAILORED.includes(owner.prefix + key));
  const groups = Map.groupBy(plain, ([key, { group }]) => GROUPS[owner.prefix + key] ?? group ?? "Other");
  return new Map([...new Set([...first, ...groups.keys()])].map((name) => [name, groups.get(name) ?? []]));
}

/** One group of each owner: the common settings, and the others folded away below them. */
export function addGroup(rows: Rows, group: string, owners: SettingOwner[], editor: Editor): void {
  const settings = owners.flatMap((owner) =>
    (groupsOf(owner).get(group) ?? []).map(([key, setting]) => ({
      slot: slotOf(owner, key, settingWords(owner.prefix + key, setting)),
      isCommon: setting.label !== undefined || COMMON.includes(owner.prefix + key),
    }))
  );
  const common = settings.filter(({ isCommon }) => isCommon), rare = settings.filter(({ isCommon }) => !isCommon);
  for (const { slot } of common) addValue(rows, slot, editor);
  const rest = rare.length > 1 && !rows.isEmpty ? rows.folder(t("More"), { expanded: false }) : rows;
  for (const { slot } of rare) addValue(rest, slot, editor);
}
