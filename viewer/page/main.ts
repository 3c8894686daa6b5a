// The page's entry: it joins the parts, and refreshes them with the screen.
import { cameraActions, displayActions, fileActions, playActions } from "./actions.ts";
import type { Actions } from "./actions.ts";
import { find } from "./dom.ts";
import { watchForDrops } from "./drop.ts";
import { GoalHandles } from "./goals.ts";
import { showHelp } from "./help.ts";
import { bindButtons, bindKeys } from "./input.ts";
import { Panel } from "./panel/panel.ts";
import { steerByPointer } from "./pointer.ts";
import { titleOf } from "./production.ts";
import { Studio } from "./studio.ts";
import { showTimings } from "./timings.ts";
import { TransportBar } from "./transport_bar.ts";
import { Viewport } from "./viewport.ts";

const canvas = find<HTMLCanvasElement>("#view");
const studio = new Studio(canvas);
studio.openServed();

// Where the panel would lie under the scene, as on a phone, there is little room.
find("#panel").hidden = find("#timings").hidden = find("#panel").offsetLeft === 0;
const viewport = new Viewport(canvas, studio);
const transportBar = new TransportBar(studio.transport);
const goals = new GoalHandles(studio.live);
const panel = new Panel(find("#panel"), studio);

const groups: Record<string, Actions> = {
  Camera: cameraActions(studio),
  Files: fileActions(studio, viewport),
  Play: playActions(studio),
  Show: displayActions(goals, () => showHelp(groups)),
};
const actions: Actions = Object.assign({}, ...Object.values(groups));
const refreshButtons = bindButtons(actions);
bindKeys(actions, studio.controls);
steerByPointer(canvas, studio.controls);
watchForDrops((files, mode) => studio.openFiles(files, mode));
showTimings(studio, viewport);

studio.addEventListener("change", () => {
  const title = titleOf(studio.production);
  find("#title").textContent = title;
  document.title = title ? `${title} – Odori` : "Odori";
  transportBar.show(studio.production);
  goals.show(studio.performer);
  panel.rebuild();
});

requestAnimationFrame(function refresh(): void {
  requestAnimationFrame(refresh);
  viewport.refresh();
  transportBar.refresh();
  goals.refresh();
  panel.refresh();
  refreshButtons();
});
