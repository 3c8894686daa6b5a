import { Pane } from "npm:tweakpane@4.0.5";
import type { BindingParams, BladeApi, FolderApi } from "npm:tweakpane@4.0.5";
// Tweakpane's types need this package, and do not depend on it.
import type {} from "npm:@tweakpane/core@2.0.5";
import { formatColor, parseColor } from "../../../core/scene/mod.ts";
import type { Vec3 } from "../../../mod.ts";
import { element, suggest } from "../dom.ts";
import { setIcon } from "../icons.ts";
import type { IconName } from "../icons.ts";
import { t } from "../language.ts";

export { Pane };

/** A value that lives elsewhere, as a row reads and writes it. */
export interface Field<T> {
  get(): T;
  set(value: T): void;
}

type RowParent = Pick<FolderApi, "addBinding" | "addButton" | "addFolder" | "children" | "element">;

/** What outlasts the rows of a panel. */
export interface PanelMemory {
  /** Which folders the user has opened or closed, by their titles and those of the folders around them. */
  expanded: Map<string, boolean>;
  /** True while rows read their fields. Tweakpane then writes back whatever has changed, as if the user had. */
  reading: boolean;
}

/** Adds rows to a page or a folder of the panel. */
export class Rows {
  readonly #container: RowParent;
  readonly #memory: PanelMemory;
  readonly #trail: string;

  constructor(container: RowParent, memory: PanelMemory, trail: string) {
    this.#container = container;
    this.#memory = memory;
    this.#trail = trail;
  }

  get element(): HTMLElement {
    return this.#container.element;
  }

  get isEmpty(): boolean {
    return this.#container.children.length === 0;
  }

  folder(title: string, { expanded = true, onRemove }: { expanded?: boolean; onRemove?(): unknown } = {}): Rows {
    const trail = `${this.#trail}/${title}`;
    const folder = this.#container.addFolder({ title, expanded: this.#memory.expanded.get(trail) ?? expanded });
    const button = folder.element.querySelector("button")!;
    button.ariaExpanded = `${folder.expanded}`;
    folder.on("fold", (event) => {
      this.#memory.expanded.set(trail, event.expanded);
      button.ariaExpanded = `${event.expanded}`;
    });
    if (onRemove) this.removable(folder.element, onRemove);
    return new Rows(folder, this.#memory, trail);
  }

  /** The kind of control follows from the value and from `params`. */
  input<T>(label: string, field: Field<T>, params: BindingParams = {}): HTMLElement {
    const set = (value: T): void => void (this.#memory.reading || field.set(value));
    const target = Object.defineProperty({} as { value: T }, "value", { get: field.get, set });
    return labelled(this.#container.addBinding(target, "value", { label, ...params }), label);
  }

  switch(label: string, field: Field<boolean>): HTMLElement {
    const row = this.input(label, field);
    row.classList.add("switch");
    return row;
  }

  text(label: string, field: Field<string>, hints: { placeholder: string; suggestions: string[] }): HTMLElement {
    const row = this.input(label, field, { view: "text" }), input = row.querySelector("input")!;
    input.placeholder = hints.placeholder;
    input.after(suggest(input, hints.suggestions));
    row.classList.add("text");
    return row;
  }

  /** Tweakpane writes a point one part at a time, into the object that it was given. */
  vector(label: string, field: Field<Vec3>): HTMLElement {
    const point = {};
    ["x", "y", "z"].forEach((name, axis) =>
      Object.defineProperty(point, name, {
        enumerable: true,
        get: () => field.get()[axis],
        set: (value) => void (this.#memory.reading || field.set(field.get().with(axis, value) as Vec3)),
      })
    );
    return this.input(label, { get: () => point, set: () => {} }, {
      format: (value: number) => value.toFixed(2),
      pointerScale: 0.01,
      keyScale: 0.1,
    });
  }

  list<T extends string | number>(
    label: string,
    field: Field<T>,
    choices: readonly (readonly [string, T])[],
  ): HTMLElement {
    return this.input(label, field, { options: choices.map(([text, value]) => ({ text, value })) });
  }

  /** It keeps to eight bits a channel, which is what the `render` command can be told. */
  color(label: string, field: Field<Vec3>): HTMLElement {
    return this.input(label, {
      get: () => formatColor(field.get()),
      set: (hex) => field.set(parseColor(hex)!.slice(0, 3) as Vec3),
    }, { view: "color", picker: "inline" });
  }

  button(title: string, run: () => unknown, label?: string): HTMLElement {
    return labelled(this.#container.addButton({ title, label }).on("click", run), label);
  }

  /** A name with a small button after it. */
  item(name: string, title: string, run: () => unknown): HTMLElement {
    const row = this.button(title, run, name);
    row.classList.add("item");
    return row;
  }

  /** Puts a button with an icon at the end of a row. */
  withButton(row: HTMLElement, { icon, label, run }: { icon: IconName; label: string; run(): unknown }): HTMLElement {
    const button = element("button", { className: "icon", ariaLabel: label, title: label, onclick: run });
    setIcon(button, icon);
    row.append(button);
    return row;
  }

  removable(row: HTMLElement, run: () => unknown): HTMLElement {
    return this.withButton(row, { icon: "close", label: t("Remove"), run });
  }

  /** Buttons side by side, by their titles. */
  buttons(actions: Record<string, () => unknown>): void {
    const buttons = Object.entries(actions).map(([title, onclick]) =>
      element("button", { className: "tp-btnv_b", onclick }, title)
    );
    this.#custom(element("div", { className: "buttons" }, ...buttons));
  }

  note(text: string): void {
    this.#custom(element("p", { className: "note" }, text));
  }

  /** Tweakpane has no empty row, so this takes over a button's. */
  #custom(content: HTMLElement): void {
    this.button("", () => {}).replaceChildren(content);
  }
}

function labelled({ element: row }: Pick<BladeApi, "element">, label?: string): HTMLElement {
  if (label === undefined) return row;
  row.title = label;
  for (const control of row.querySelectorAll("input, select, .tp-colswv_b, .tp-sldv_t")) control.ariaLabel = label;
  const button = row.querySelector(".tp-btnv_b");
  if (button) button.ariaLabel = `${label}: ${button.textContent}`;
  return row;
}
