import type { Actions } from "./actions.ts";
import { element, showDialog } from "./dom.ts";

type HelpRow = [what: string, ...how: (Node | string)[]];

/** What no action stands for, under the heading of the actions that it belongs with. */
function gestures(): Record<string, HelpRow[]> {
  return {
    Camera: [
      ["Turn", "Drag"],
      ["Pan", "Right-drag, two fingers"],
      ["Zoom", "Scroll, pinch"],
      ["Walk", ...keys("W+A+S+D")],
      ["Down and up", ...keys("Q+E")],
      ["Run", ...keys("Shift")],
    ],
    Files: [["Open or add", "Drop files, a folder or a zip"]],
  };
}

export function showHelp(groups: Record<string, Actions>): void {
  const sections = Object.entries(groups).map(([heading, actions]) => {
    const keyed = Object.values(actions).flatMap(({ label, key }): HelpRow[] => key ? [[label, ...keys(key)]] : []);
    const rows = [...gestures()[heading] ?? [], ...keyed];
    const cells = rows.map(([what, ...how]) => element("div", {}, element("dt", {}, what), element("dd", {}, ...how)));
    return element("section", {}, element("h3", {}, heading), element("dl", {}, ...cells));
  });
  showDialog("Keys and gestures", element("div", { className: "help" }, ...sections));
}

function keys(combination: string): HTMLElement[] {
  return combination.split("+").map((key) => element("kbd", {}, key));
}
