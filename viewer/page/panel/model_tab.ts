import { ACTOR_SETTINGS, findMaterial, motionsOf, movesModel } from "../../../core/scene/mod.ts";
import type { Model } from "../../../mod.ts";
import { takeHold, withoutActor } from "../cast_edits.ts";
import { nameOf } from "../contents.ts";
import type { Contents } from "../contents.ts";
import { element, showDialog } from "../dom.ts";
import { pickFiles } from "../drop.ts";
import type { Editor } from "../editor.ts";
import { t } from "../language.ts";
import type { Rows } from "./rows.ts";
import { sceneOwner } from "./scene_tab.ts";
import { addGroup, groupsOf } from "./setting_rows.ts";
import type { SettingOwner } from "./slot.ts";

/** These come first, and start unfolded. */
const COMMON_GROUPS = ["Motion", "Place", "Simulation"];

export function fillModelTab(rows: Rows, editor: Editor): void {
  const contents = editor.live.contents!, { model } = contents.actors[editor.selected];
  addActors(rows.folder(t("Models")), editor, contents);
  const owner: SettingOwner = {
    ...{ settings: ACTOR_SETTINGS, prefix: "actors.", get: () => editor.actor },
    edit: (changes, what) => editor.editActor(takeHold(editor.actor, changes), what),
  };
  for (const group of groupsOf(owner, COMMON_GROUPS).keys()) {
    const title = group === "Model" ? t("File and pose") : t(group);
    const folder = rows.folder(title, { expanded: COMMON_GROUPS.includes(group) });
    addGroup(folder, group, group === "Simulation" ? [sceneOwner(editor), owner] : [owner], editor);
    if (group === "Motion") addClip(folder, editor, contents);
  }
  addMaterials(rows.folder(t("Materials"), { expanded: false }), editor, model);
}

function addActors(rows: Rows, editor: Editor, contents: Contents): void {
  const { selected } = editor, names = contents.actors.map((_, index) => [nameOf(contents, index), index] as const);
  rows.list(t("Selected"), { get: () => selected, set: (index) => editor.select(index) }, names).dataset.setting =
    "actors";
  rows.note(summaryOf(contents.actors[selected].model));
  const remove = (): unknown => editor.edit(withoutActor(editor.scene, selected));
  rows.buttons({
    [t("About")]: () => showAbout(contents, selected),
    [t("Add…")]: async () => editor.openFiles(await pickFiles({ folder: false }), "add"),
    ...names.length > 1 && { [t("Remove")]: remove },
  });
}

function addClip(rows: Rows, editor: Editor, contents: Contents): void {
  const { model, calls } = contents.actors[editor.selected];
  const played = calls.flatMap(({ motions }) => motions), clip = played.find((motion) => model.clips.includes(motion));
  if (clip || (model.clips.length > 0 && !played.some(movesModel))) {
    const field = { get: () => clip?.name ?? "", set: (name: string) => editor.editActor({ clip: [name] }) };
    rows.list(t("Clip"), field, model.clips.map(({ name }) => [name, name]));
  }
  if (motionsOf(editor.actor).length === 0 && !clip) rows.note(t("Drop a motion or a pose on the page to play it."));
}

function addMaterials(rows: Rows, editor: Editor, model: Model): void {
  rows.element.dataset.setting = "actors.hide";
  const others = (index: number): string[] =>
    (editor.actor.hide ?? []).filter((name) => findMaterial(model, name) !== index);
  model.materials.forEach(({ name }, index) => {
    const reference = name && findMaterial(model, name) === index ? name : `#${index}`;
    rows.switch(name || t("Material {index}", { index }), {
      get: () => others(index).length === (editor.actor.hide?.length ?? 0),
      set: (shown) => editor.editActor({ hide: [...others(index), ...shown ? [] : [reference]] }, `hide ${index}`),
    });
  });
}

function summaryOf({ mesh, bones, bodies }: Model): string {
  const [vertices, boneCount, bodyCount] = [mesh.vertexCount, bones.length, bodies.length].map((count) =>
    count.toLocaleString("en")
  );
  return t("{vertices} vertices · {bones} bones · {bodies} bodies", { vertices, bones: boneCount, bodies: bodyCount });
}

/** An MMD model's note often holds its terms of use. */
function showAbout(contents: Contents, actor: number): void {
  const { comment, englishComment } = contents.actors[actor].model;
  const notes = [...new Set([comment.trim(), englishComment.trim()])].filter(Boolean);
  showDialog(nameOf(contents, actor), element("p", {}, notes.join("\n\n") || t("Its author left no note.")));
}
