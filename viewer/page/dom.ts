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
  // This button submits nothing, so that Enter in a field presses the dialog's own.
  find("#dialog .head button").onclick = closeDialog;
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
}

export function closeDialog(): void {
  find<HTMLDialogElement>("#dialog").close();
}

let lists = 0;

/** A list of what may be typed into `input`, to be put beside it. */
export function suggest(input: HTMLInputElement, texts: readonly string[]): HTMLDataListElement {
  const id = `suggestions-${lists++}`;
  if (texts.length > 0) input.setAttribute("list", id);
  return element("datalist", { id }, ...texts.map((value) => element("option", { value })));
}

/** Long enough for the browser to have read what it is saving. */
const DOWNLOAD_MS = 60_000;

export function download(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/** As in `1:05`, or `1:05.3` with one decimal. */
export function minutesAndSeconds(time: number, decimals = 0): string {
  const rounded = Number(time.toFixed(decimals));
  return `${Math.floor(rounded / 60)}:${(rounded % 60).toFixed(decimals).replace(/^\d\b/, "0$&")}`;
}

/** The last part of a path. */
export function baseName(path: string): string {
  return path.split(/[\\/]/).at(-1)!;
}
