import type { Editor } from "../editor.ts";
import { t } from "../language.ts";
import { fillEffectsTab } from "./effects_tab.ts";
import { fillModelTab } from "./model_tab.ts";
import { fillMorphsTab } from "./morphs_tab.ts";
import { Pane, Rows } from "./rows.ts";
import type { PanelMemory } from "./rows.ts";
import { fillSceneTab } from "./scene_tab.ts";

const TABS: Record<string, (rows: Rows, editor: Editor) => void> = {
  Model: fillModelTab,
  Morphs: fillMorphsTab,
  Scene: fillSceneTab,
  Effects: fillEffectsTab,
};
const REFRESH_MS = 100;

/** The settings beside the scene. Only the tab on show has rows, since a model may have hundreds of morphs. */
export class Panel {
  readonly #container: HTMLElement;
  readonly #editor: Editor;
  readonly #memory: PanelMemory = { expanded: new Map(), reading: false };
  readonly #tabs: ReturnType<Pane["addTab"]>;
  #lastRefresh = 0;

  constructor(container: HTMLElement, editor: Editor) {
    this.#container = container;
    this.#editor = editor;
    this.#tabs = new Pane({ container }).addTab({ pages: Object.keys(TABS).map((title) => ({ title: t(title) })) });
    this.#tabs.on("select", () => {
      this.rebuild();
      container.scrollTop = 0;
    });
  }

  /** It waits for the present event to end, which may be that of a row that is about to go. */
  rebuild(): void {
    queueMicrotask(() => {
      const { scrollTop } = this.#container;
      const controls = (): HTMLElement[] =>
        [...this.#container.querySelectorAll<HTMLElement>("button, input, select")].filter((each) => each.offsetParent);
      const focused = this.#container.querySelector(":focus-visible"),
        place = controls().indexOf(focused as HTMLElement);
      for (const [index, page] of this.#tabs.pages.entries()) {
        for (const row of page.children) row.dispose();
        if (!page.selected || !this.#editor.live.contents) continue;
        Object.values(TABS)[index](new Rows(page, this.#memory, page.title), this.#editor);
      }
      // Someone who works by keyboard carries on from where they were.
      if (place >= 0) controls().slice(0, place + 1).at(-1)!.focus({ preventScroll: true });
      this.#container.scrollTop = scrollTop;
    });
  }

  /** Has the rows follow what the motion and the keys have changed, except while the user is working one. */
  refresh(): void {
    // Rows of one description must not read another, as they would while an undo is loading.
    if (this.#editor.scene !== this.#editor.live.contents?.description) return;
    if (this.#container.hidden || performance.now() - this.#lastRefresh < REFRESH_MS) return;
    this.#lastRefresh = performance.now();
    if (this.#container.querySelector(":active, input[type=text]:focus")) return;
    this.#memory.reading = true;
    this.#tabs.refresh();
    this.#memory.reading = false;
  }
}
