import type { Model } from "../../../mod.ts";
import { element, showDialog } from "../dom.ts";
import { pickFiles } from "../drop.ts";
import { fileNameOf, nameOf } from "../production.ts";
import type { Performer } from "../production.ts";
import type { Studio } from "../studio.ts";
import { fieldOf } from "./rows.ts";
import type { Rows } from "./rows.ts";

export function fillModelTab(rows: Rows, studio: Studio): void {
  const performer = studio.performer!;
  const direct = (): void => studio.live.direct(performer);
  addCast(rows.folder("Models"), studio);
  addMotions(rows.folder("Motion"), studio);
  addAccompaniment(rows, studio);

  const { ikChains, materials } = performer.model.value;
  const solving = rows.folder("Simulation");
  const directAll = (): void => studio.production.performers.forEach((each) => studio.live.direct(each));
  solving.switch("Physics", fieldOf(studio.settings, "physics", directAll));
  if (ikChains.length > 0) solving.switch("IK", fieldOf(performer, "ik", direct));

  addPlacement(rows.folder("Place"), performer, direct);

  const list = rows.folder("Materials", { expanded: false });
  materials.forEach(({ name }, index) =>
    list.switch(name || `Material ${index}`, {
      get: () => !performer.hiddenMaterials.has(index),
      set: (shown) => (performer.hiddenMaterials[shown ? "delete" : "add"](index), direct()),
    })
  );
}

function addCast(rows: Rows, studio: Studio): void {
  const { performers } = studio.production, performer = studio.performer!;
  const others = performers.filter((other) => other !== performer);
  const names = performers.map((each, index) => [nameOf(each), index] as const);
  rows.list("Selected", { get: () => performers.indexOf(performer), set: (index) => studio.select(index) }, names);
  rows.note(summaryOf(performer.model.value));
  rows.buttons({
    About: () => showAbout(performer),
    "Add…": async () => studio.openFiles(await pickFiles({ folder: false }), "add"),
    ...others.length > 0 && { Remove: () => studio.change((production) => ({ ...production, performers: others })) },
  });
}

function addMotions(rows: Rows, studio: Studio): void {
  const { model, motions, clip, loop } = studio.performer!;
  const files = motions.filter(({ source }) => source);
  for (const motion of files) {
    rows.item(
      fileNameOf(motion),
      "Remove",
      () => studio.recast({ motions: files.filter((other) => other !== motion) }),
    );
  }
  const clips = motions.length > 0 ? [] : model.value.clips.map(({ name }, index) => [name, index] as const);
  if (clips.length > 0) rows.list("Clip", { get: () => clip, set: (clip) => studio.recast({ clip }) }, clips);
  if (files.length + clips.length === 0) rows.note("Drop a VMD or a VPD on the page to play it.");
  else rows.switch("Repeat it", { get: () => loop, set: (loop) => studio.recast({ loop }) });
}

function addAccompaniment(rows: Rows, studio: Studio): void {
  const parts = (["camera", "sound"] as const).filter((part) => studio.production[part]);
  if (parts.length === 0) return;
  const folder = rows.folder("Camera and sound");
  for (const part of parts) {
    const remove = (): Promise<void> => studio.change((production) => ({ ...production, [part]: undefined }));
    folder.item(fileNameOf(studio.production[part]!), "Remove", remove);
  }
}

function addPlacement(rows: Rows, performer: Performer, direct: () => void): void {
  rows.input("Position, m", {
    get: () => ({ x: performer.position[0], y: performer.position[1], z: performer.position[2] }),
    set: ({ x, y, z }) => (performer.position = [x, y, z], direct()),
  }, { step: 0.01 });
  rows.input("Turn, °", fieldOf(performer, "turn", direct), { min: -180, max: 180, step: 1 });
  rows.input("Scale", fieldOf(performer, "scale", direct), { min: 0.001, pointerScale: 0.01, keyScale: 0.1 });
}

function summaryOf({ mesh, bones, bodies }: Model): string {
  const counts = { vertices: mesh.vertexCount, bones: bones.length, bodies: bodies.length };
  return Object.entries(counts).map(([what, count]) => `${count.toLocaleString("en")} ${what}`).join(" · ");
}

/** An MMD model's note often holds its terms of use. */
function showAbout(performer: Performer): void {
  const { comment, englishComment } = performer.model.value;
  const notes = [...new Set([comment.trim(), englishComment.trim()])].filter(Boolean);
  showDialog(nameOf(performer), element("p", {}, notes.join("\n\n") || "Its author left no note."));
}
