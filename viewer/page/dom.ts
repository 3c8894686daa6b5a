// Text reaches the page only as text nodes and properties, never as markup, so no name in a file can become HTML.

/** An element that index.html is known to have. */
export function find<T extends HTMLElement = HTMLElement>(selector: string): T {
  return document.querySelector<T>(selector)!;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML">> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

/** Sets properties that differ and leaves the rest, so that calling it for every frame causes no layout. */
export function update<T extends HTMLElement>(target: T, properties: Partial<T>): void {
  for (const key in properties) if (target[key] !== properties[key]) target[key] = properties[key]!;
}

/** Shows the page's one dialog. Resolves when it closes, with the value of the button that closed it, if any. */
export function showDialog(title: string, ...content: Node[]): Promise<string> {
  const dialog = find<HTMLDialogElement>("#dialog");
  find("#dialog-title").textContent = title;
  find("#dialog-body").replaceChildren(...content);
  dialog.returnValue = "";
  dialog.onclick = ({ target }) => void (target === dialog && dialog.close());
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
}

/** The last part of a path. */
export function baseName(path: string): string {
  return path.split(/[\\/]/).at(-1)!;
}
