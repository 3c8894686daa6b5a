import type { Actions } from "./actions.ts";
import { element, showDialog } from "./dom.ts";
import { LANGUAGE, t } from "./language.ts";

type HelpRow = [what: string, ...how: (Node | string)[]];

/** What no action stands for, under the heading of the actions that it belongs with. */
function gestures(): Record<string, HelpRow[]> {
  return {
    Camera: [
      [t("Turn"), t("Drag")],
      [t("Pan"), t("Right-drag, two fingers")],
      [t("Zoom"), t("Scroll, pinch")],
      [t("Walk"), ...keys("W+A+S+D")],
      [t("Down and up"), ...keys("Q+E")],
      [t("Run"), ...keys("Shift")],
    ],
    Files: [[t("Open or add"), t("Drop files, a folder or a zip")]],
  };
}

export function showHelp(groups: Record<string, Actions>): void {
  const sections = Object.entries(groups).map(([heading, actions]) => {
    const keyed = Object.values(actions).flatMap(({ label, key }): HelpRow[] => key ? [[label, ...keys(key)]] : []);
    const rows = [...gestures()[heading] ?? [], ...keyed];
    const cells = rows.map(([what, ...how]) => element("div", {}, element("dt", {}, what), element("dd", {}, ...how)));
    return element("section", {}, element("h3", {}, t(heading)), element("dl", {}, ...cells));
  });
  const [lang, name] = LANGUAGE === "ja" ? ["en", "English"] : ["ja", "日本語"];
  const other = element("a", { href: `?lang=${lang}`, lang, target: "_blank" }, name);
  showDialog(t("Keys and gestures"), element("div", { className: "help" }, ...sections), other);
}

function keys(combination: string): HTMLElement[] {
  return combination.split("+").map((key) => element("kbd", {}, key));
}
