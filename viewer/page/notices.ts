import { messageOf } from "../../core/errors.ts";
import { baseName, element, find, showDialog, update } from "./dom.ts";
import { withoutDrops } from "./file_store.ts";
import { setIcon } from "./icons.ts";
import { t } from "./language.ts";

const SECONDS_SHOWN = { news: 5, warning: 10, result: Infinity, error: Infinity, plea: Infinity, busy: Infinity };
const MOST_AT_ONCE = 3;

interface NoticeOptions {
  kind?: keyof typeof SECONDS_SHOWN;
  action?: { label: string; run(): void };
}

/** Shows a message over the scene. An error stays until it is closed; disposing of any notice takes it away. */
export function notify(message: string, { kind = "news", action }: NoticeOptions = {}): Disposable {
  const notice = element("div", { className: `notice ${kind}` }, element("p", {}, withoutDrops(message)));
  const dismiss = (): void => notice.remove();
  if (kind === "error") notice.role = "alert";
  if (action) notice.append(element("button", { onclick: () => (dismiss(), action.run()) }, action.label));
  if (kind !== "busy") {
    setIcon(notice.appendChild(element("button", { ariaLabel: t("Close"), onclick: dismiss })), "close");
  }
  if (SECONDS_SHOWN[kind] < Infinity) setTimeout(dismiss, SECONDS_SHOWN[kind] * 1000);

  const list = find("#notices");
  const others = [...list.children].filter((other) => other.textContent !== notice.textContent);
  list.replaceChildren(...others.slice(1 - MOST_AT_ONCE), notice);
  return { [Symbol.dispose]: dismiss };
}

export function notifyOfError(error: unknown): void {
  notify(messageOf(error), { kind: "error" });
}

/** Covers the scene with why there is none. */
export function closeCurtain(title: string, detail: string, retry?: () => void): void {
  Object.assign(find("#curtain"), { hidden: false, className: "failed" });
  find("#curtain h2").textContent = title;
  find("#curtain p").textContent = detail;
  Object.assign(find("#curtain button"), { hidden: !retry, onclick: retry });
}

/** Says which browsers have WebGPU. */
export function closeCurtainForWebGpu(retry: () => void): void {
  const lines = isSecureContext
    ? [
      t("This browser does not offer it. These do:"),
      t("Chrome and Edge on Windows, macOS, ChromeOS and Android"),
      t("Safari 26 or later on Mac, iPhone and iPad"),
      t("Firefox 141 or later on Windows"),
      t("If yours is one of them, update it and switch its hardware acceleration on."),
    ]
    : [t("Browsers offer it only over HTTPS or from localhost, and this page came by neither.")];
  closeCurtain(t("Odori needs WebGPU"), lines.join("\n"), retry);
}

export function openCurtain(): void {
  update(find("#curtain"), { hidden: true });
}

/** What has been mended or left out since the page opened, by where. */
export class Warnings {
  readonly #groups = new Map<string, Set<string>>();
  #unreported: string[] = [];

  /** Takes a warning as the library gives it. Those of one file come in a burst, and share a notice. */
  report(message: string): void {
    if (this.#unreported.push(message) > 1) return;
    queueMicrotask(() => {
      const parts = this.#unreported.splice(0).map((text) => /^(?:(@\d+\/.*?): )?(.*)$/s.exec(text)!);
      for (const [source, all] of Map.groupBy(parts, ([, file]) => file ? baseName(file) : t("While playing"))) {
        this.add(source, all.map(([, , text]) => withoutDrops(text)));
      }
    });
  }

  add(source: string, messages: readonly string[]): void {
    if (messages.length === 0) return;
    this.#groups.set(source, new Set([...this.#groups.get(source) ?? [], ...messages]));
    find("#warning-count").hidden = false;
    find("#warning-count b").textContent = `${this.#groups.values().reduce((sum, { size }) => sum + size, 0)}`;
    const summary = messages.length === 1
      ? messages[0]
      : t("{source}: {count} things were mended or left out.", { source, count: messages.length });
    notify(summary, { kind: "warning", action: { label: t("Details"), run: () => this.show() } });
  }

  show(): void {
    showDialog(
      t("Warnings"),
      element("p", {}, t("The files play, but these things were mended or left out. The newest come first.")),
      ...[...this.#groups].reverse().flatMap(([source, messages]) => [
        element("h3", {}, source),
        element("ul", {}, ...[...messages].map((message) => element("li", {}, message))),
      ]),
    );
  }
}
