// Joins buttons and keys to actions.
import type { CameraControls } from "../camera_controls.ts";
import type { Action, Actions } from "./actions.ts";
import { update } from "./dom.ts";
import { setIcon } from "./icons.ts";
import type { IconName } from "./icons.ts";
import { notifyOfError } from "./notices.ts";

const KEY_NAMES: Record<string, string> = { " ": "Space", ArrowLeft: "←", ArrowRight: "→" };
/** Second keys for an action. */
const ALSO: Record<string, string> = { "Ctrl+Y": "Ctrl+Shift+Z" };
/** What a focused list or slider needs for itself. */
const NAVIGATION_KEYS = /^(Arrow|Home|End)/;

/** Labels and wires the buttons. Returns a function that brings their states up to date. */
export function bindButtons(actions: Actions): () => void {
  for (const target of document.querySelectorAll<HTMLElement>("[data-icon]")) {
    setIcon(target, target.dataset.icon as IconName);
  }
  const buttons = [...document.querySelectorAll<HTMLButtonElement>("[data-action]")].map((button) => {
    const action = actions[button.dataset.action!];
    button.ariaLabel = action.label;
    button.title = action.key ? `${action.label} (${action.key})` : action.label;
    button.onclick = () => perform(action);
    return { button, action };
  });
  // A button that kept the focus after a click would take Space away from play and pause.
  addEventListener("click", ({ detail }) => {
    const focused = document.activeElement;
    if (detail > 0 && focused instanceof HTMLElement && takesSpace(focused)) focused.blur();
  });
  return () => {
    for (const { button, action: { isOn, isPossible } } of buttons) {
      update(button, { disabled: isPossible?.() === false, ariaPressed: isOn ? `${isOn()}` : null });
    }
  };
}

export function bindKeys(actions: Actions, controls: CameraControls): void {
  const byKey = new Map(Object.values(actions).map((action) => [action.key, action]));
  addEventListener("keydown", (event) => {
    const isCommand = event.ctrlKey || event.metaKey;
    const name = KEY_NAMES[event.key] ?? (event.key.length === 1 ? event.key.toUpperCase() : event.key);
    // A text field has an undo of its own, but nothing to save.
    if (event.altKey || (isForFocusedControl(event) && !(isCommand && name === "S"))) return;
    if (!isCommand) controls.hold(event.code, true);
    const start = isCommand ? "Ctrl+" : "";
    const action = (event.shiftKey && byKey.get(`${start}Shift+${name}`)) ||
      byKey.get(ALSO[start + name] ?? start + name);
    if (!action) return;
    event.preventDefault();
    if (!event.repeat || action.repeats) perform(action);
  });
  addEventListener("keyup", ({ code }) => controls.hold(code, false));
  addEventListener("blur", () => controls.letGo());
}

async function perform({ run, isPossible }: Action): Promise<void> {
  try {
    if (isPossible?.() !== false) await run();
  } catch (error) {
    notifyOfError(error);
  }
}

function isForFocusedControl({ target, key }: KeyboardEvent): boolean {
  const control = target as Element;
  if (document.querySelector("dialog[open]") || control.matches("input:not([type=range], [type=checkbox])")) {
    return true;
  }
  return key === " " ? takesSpace(control) : NAVIGATION_KEYS.test(key) && control.matches("select, #panel *");
}

function takesSpace(control: Element): boolean {
  return control.matches("button, [type=checkbox]");
}
