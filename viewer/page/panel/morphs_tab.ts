import { findMorph } from "../../../core/scene/mod.ts";
import type { Model, Morph } from "../../../mod.ts";
import type { Editor } from "../editor.ts";
import { t } from "../language.ts";
import type { Rows } from "./rows.ts";

/** MMD's panels, by their numbers. What it lists nowhere is mostly the parts of other morphs. */
const GROUPS = [[2, "Eyes"], [3, "Mouth"], [1, "Brows"], [4, "Other"], [0, "Unlisted"]] as const;

/** A slider follows the motion until it is moved, and then holds its morph until its name is clicked. */
export function fillMorphsTab(rows: Rows, editor: Editor): void {
  const { model } = editor.live.contents!.actors[editor.selected];
  const morphs = model.morphs.filter(({ name }, index, all) =>
    name && index === all.findIndex((other) => other.name === name)
  );
  if (morphs.length === 0) return rows.note(t("This model has no morphs."));

  rows.note(t("Moving a slider holds its morph. Click its name to hand it back to the motion."));
  rows.button(t("Hand all back"), () => editor.editActor({ morph: undefined })).dataset.setting = "actors.morph";
  const grouped = Map.groupBy(morphs, ({ panel }) => Math.min(panel, 4));
  for (const [panel, title] of GROUPS.filter(([panel]) => grouped.has(panel))) {
    const folder = rows.folder(t(title), { expanded: panel > 0 || grouped.size === 1 });
    for (const morph of grouped.get(panel)!) addSlider(folder, editor, { model, morph });
  }
}

function addSlider(
  rows: Rows,
  editor: Editor,
  { model, morph: { name, englishName } }: { model: Model; morph: Morph },
): void {
  // A scene file may hold this morph by an alias.
  const isThis = ([key]: [string, number]): boolean => findMorph(model, key) === findMorph(model, name);
  const held = (): [string, number][] => Object.entries(editor.actor.morph ?? {});
  const hold = (weight: number | null): void => {
    const own = weight === null ? [] : [[name, Number(weight.toFixed(2))]];
    const morph = Object.fromEntries([...held().filter((entry) => !isThis(entry)), ...own]);
    editor.editActor({ morph }, `morph ${name} ${weight === null}`);
    row.classList.toggle("held", weight !== null);
  };
  const get = (): number => held().find(isThis)?.[1] ?? editor.actorOnStage?.morphWeight(name) ?? 0;
  const row = rows.input(name, { get, set: hold }, { min: 0, max: 1, step: 0.01 });
  row.title = [...new Set([name, englishName])].filter(Boolean).join(" · ");
  row.classList.add("morph");
  row.classList.toggle("held", held().some(isThis));
  row.firstElementChild!.addEventListener("click", () => hold(null));
}
