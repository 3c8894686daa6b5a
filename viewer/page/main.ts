// The page's entry: it joins the parts, and refreshes them with the screen.
import { cameraActions, displayActions, fileActions, playActions } from "./actions.ts";
import type { Actions } from "./actions.ts";
import { find } from "./dom.ts";
import { watchForDrops } from "./drop.ts";
import { IS_SERVED } from "./file_store.ts";
import { GoalHandles } from "./goals.ts";
import { showHelp } from "./help.ts";
import { bindButtons, bindKeys } from "./input.ts";
import { translateDocument } from "./language.ts";
import { keepForOffline } from "./offline.ts";
import { Panel } from "./panel/panel.ts";
import { steerByPointer } from "./pointer.ts";
import { titleOf } from "./contents.ts";
import { Editor } from "./editor.ts";
import { showTimings } from "./timings.ts";
import { TransportBar } from "./transport_bar.ts";
import { sweepSpools } from "./video/spool.ts";
import { Viewport } from "./viewport.ts";

translateDocument();
const canvas = find<HTMLCanvasElement>("#view");
const editor = new Editor(canvas);
const opening = editor.openServed();

// Where the panel would lie under the scene, as on a phone, there is little room.
find("#panel").hidden = find("#panel").offsetLeft === 0;
find("#timings").hidden = find("#panel").hidden || !IS_SERVED;
const viewport = new Viewport(canvas, editor);
const transportBar = new TransportBar(editor.transport);
const goals = new GoalHandles(editor);
const panel = new Panel(find("#panel"), editor);

const groups: Record<string, Actions> = {
  Camera: cameraActions(editor),
  Files: fileActions(editor, viewport),
  Play: playActions(editor),
  Show: displayActions(goals, () => showHelp(groups)),
};
const actions: Actions = Object.assign({}, ...Object.values(groups));
const refreshButtons = bindButtons(actions);
bindKeys(actions, editor.viewpoint.controls);
steerByPointer(canvas, editor.viewpoint.controls);
watchForDrops((files, mode) => editor.openFiles(files, mode));
showTimings(editor, viewport);

editor.addEventListener("change", () => {
  const title = titleOf(editor.live.contents!);
  find("#title").textContent = title;
  document.title = title ? `${title} – Odori` : "Odori";
  transportBar.show(editor.live.contents!);
  goals.show();
  panel.rebuild();
});
editor.addEventListener("edit", () => transportBar.show(editor.live.contents!));

const dismissInvitation = (): void => void (find("#invitation").hidden = true);
opening.then(() => {
  keepForOffline();
  sweepSpools();
  find("#invitation").hidden = editor.store.files.size > 0 || !editor.live.opened;
});
editor.addEventListener("files", dismissInvitation);
find("#invitation [data-icon=close]").onclick = dismissInvitation;

requestAnimationFrame(function refresh(): void {
  requestAnimationFrame(refresh);
  viewport.refresh();
  transportBar.refresh();
  goals.refresh();
  panel.refresh();
  refreshButtons();
});
