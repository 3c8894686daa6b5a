import type { Morph } from "../../../mod.ts";
import type { Studio } from "../studio.ts";
import type { Rows } from "./rows.ts";

/** MMD's panels, by their numbers. What it lists nowhere is mostly the parts of other morphs. */
const GROUPS = [[2, "Eyes"], [3, "Mouth"], [1, "Brows"], [4, "Other"], [0, "Unlisted"]] as const;

/** A slider follows the motion until it is moved, and then holds its morph until its name is clicked. */
export function fillMorphsTab(rows: Rows, studio: Studio, rebuild: () => void): void {
  const performer = studio.performer!;
  const morphs = performer.model.value.morphs.filter(({ name }, index, all) =>
    index === all.findIndex((other) => other.name === name)
  );
  if (morphs.length === 0) return rows.note("This model has no morphs.");

  rows.note("Moving a slider holds its morph. Click its name to hand it back to the motion.");
  rows.button("Hand all back", () => {
    for (const name of performer.morphs.keys()) performer.morphs.set(name, null);
    studio.live.direct(performer);
    rebuild();
  });
  const grouped = Map.groupBy(morphs, ({ panel }) => Math.min(panel, 4));
  for (const [panel, title] of GROUPS.filter(([panel]) => grouped.has(panel))) {
    const folder = rows.folder(title, { expanded: panel > 0 || grouped.size === 1 });
    for (const morph of grouped.get(panel)!) addSlider(folder, studio, morph);
  }
}

function addSlider(rows: Rows, { performer, live }: Studio, { name, englishName }: Morph): void {
  const { morphs } = performer!;
  const hold = (weight: number | null): void => {
    morphs.set(name, weight);
    live.direct(performer!);
    row.classList.toggle("held", weight !== null);
  };
  const get = (): number => morphs.get(name) ?? live.actorOf(performer!)?.morphWeight(name) ?? 0;
  const row = rows.input(name, { get, set: hold }, { min: 0, max: 1, step: 0.01 });
  row.title = [...new Set([name, englishName])].filter(Boolean).join(" · ");
  row.classList.add("morph");
  row.classList.toggle("held", typeof morphs.get(name) === "number");
  row.firstElementChild!.addEventListener("click", () => hold(null));
}
