import {
  ACTOR_SETTINGS,
  findMaterial,
  MOTION_SETTINGS,
  motionsOf,
  movesModel,
  values,
} from "../../../core/scene/mod.ts";
import type { Model } from "../../../mod.ts";
import { nameOf } from "../contents.ts";
import type { Contents } from "../contents.ts";
import { baseName, element, showDialog } from "../dom.ts";
import { pickFiles } from "../drop.ts";
import type { Editor } from "../editor.ts";
import type { Rows } from "./rows.ts";
import { sceneOwner } from "./scene_tab.ts";
import { addSettings, groupsOf, labelledIn } from "./setting_rows.ts";
import type { SettingOwner } from "./setting_rows.ts";

export function fillModelTab(rows: Rows, editor: Editor): void {
  const contents = editor.live.contents!, { model } = contents.actors[editor.selected];
  addActors(rows.folder("Models"), editor, contents);
  addMotions(rows.folder("Motion"), editor, contents);
  addAccompaniment(rows, editor);

  const owner: SettingOwner = {
    settings: ACTOR_SETTINGS,
    get: () => editor.actor,
    edit: (changes, what) => editor.editActor(changes, what),
  };
  for (const group of groupsOf(owner).filter((group) => labelledIn(owner, group).length > 0)) {
    const folder = rows.folder(group);
    addSettings(folder, sceneOwner(editor), group);
    addSettings(folder, owner, group);
  }
  addMaterials(rows.folder("Materials", { expanded: false }), editor, model);
}

function addActors(rows: Rows, editor: Editor, contents: Contents): void {
  const { selected } = editor, names = contents.actors.map((_, index) => [nameOf(contents, index), index] as const);
  rows.list("Selected", { get: () => selected, set: (index) => editor.select(index) }, names);
  rows.note(summaryOf(contents.actors[selected].model));
  // The focus is a bone of the first model.
  const remove = (): unknown =>
    editor.edit({ actors: editor.scene.actors!.toSpliced(selected, 1), ...selected === 0 && { focus: undefined } });
  rows.buttons({
    About: () => showAbout(contents, selected),
    "Add…": async () => editor.openFiles(await pickFiles({ folder: false }), "add"),
    ...names.length > 1 && { Remove: remove },
  });
}

function addMotions(rows: Rows, editor: Editor, contents: Contents): void {
  const motions = motionsOf(editor.actor), { model, calls } = contents.actors[editor.selected];
  motions.forEach(({ file }, index) => {
    rows.item(
      baseName(file),
      "Remove",
      () => editor.editActor({ motions: motionsOf(editor.actor).toSpliced(index, 1) }),
    );
    addSettings(rows, {
      settings: MOTION_SETTINGS,
      get: () => motionsOf(editor.actor)[index] ?? {},
      edit(changes, what): unknown {
        const now = motionsOf(editor.actor);
        return editor.editActor({ motions: now.with(index, { ...now[index], ...changes }) }, `${index} ${what}`);
      },
    }, "Motion");
  });
  const played = calls.flatMap(({ motions }) => motions), clip = played.find((motion) => model.clips.includes(motion));
  if (clip || (model.clips.length > 0 && !played.some(movesModel))) {
    const field = { get: () => clip?.name ?? "", set: (name: string) => editor.editActor({ clip: [name] }) };
    rows.list("Clip", field, model.clips.map(({ name }) => [name, name]));
  }
  if (motions.length === 0 && !clip) return rows.note("Drop a VMD or a VPD on the page to play it.");
  rows.switch("Repeat it", { get: () => !!editor.actor.loop, set: (loop) => editor.editActor({ loop }, "loop") });
}

function addAccompaniment(rows: Rows, editor: Editor): void {
  const keys = (["camera", "audio"] as const).filter((key) => values.isPath(editor.scene[key] ?? ""));
  if (keys.length === 0) return;
  const folder = rows.folder("Camera and sound");
  for (const key of keys) folder.item(baseName(editor.scene[key]!), "Remove", () => editor.edit({ [key]: undefined }));
}

function addMaterials(rows: Rows, editor: Editor, model: Model): void {
  const others = (index: number): string[] =>
    (editor.actor.hide ?? []).filter((name) => findMaterial(model, name) !== index);
  model.materials.forEach(({ name }, index) => {
    const reference = name && findMaterial(model, name) === index ? name : `#${index}`;
    rows.switch(name || `Material ${index}`, {
      get: () => others(index).length === (editor.actor.hide?.length ?? 0),
      set: (shown) => editor.editActor({ hide: [...others(index), ...shown ? [] : [reference]] }, `hide ${index}`),
    });
  });
}

function summaryOf({ mesh, bones, bodies }: Model): string {
  const counts = { vertices: mesh.vertexCount, bones: bones.length, bodies: bodies.length };
  return Object.entries(counts).map(([what, count]) => `${count.toLocaleString("en")} ${what}`).join(" · ");
}

/** An MMD model's note often holds its terms of use. */
function showAbout(contents: Contents, actor: number): void {
  const { comment, englishComment } = contents.actors[actor].model;
  const notes = [...new Set([comment.trim(), englishComment.trim()])].filter(Boolean);
  showDialog(nameOf(contents, actor), element("p", {}, notes.join("\n\n") || "Its author left no note."));
}
