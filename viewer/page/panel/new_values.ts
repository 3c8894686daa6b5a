// Where the panel gets a value for a new item of a list or a map.
import { entriesOf, kindOfName, SceneFault } from "../../../core/scene/mod.ts";
import type { ValueType } from "../../../core/scene/mod.ts";
import type { Model } from "../../../mod.ts";
import { element, showDialog, suggest } from "../dom.ts";
import { pickFiles } from "../drop.ts";
import type { Editor } from "../editor.ts";
import { settingWords, t } from "../language.ts";
import type { ValueSlot } from "./slot.ts";

type Wanted = Pick<ValueSlot, "type" | "path" | "label" | "help">;

/** A new number, point, colour or switch is the first of these that its type takes. */
const STARTERS = [0, 1, [0, 0, 0], [0, -1, 0], "white", true];

/** The names that a setting is likely to want, by its path. */
const NAMES: Record<string, (model: Model) => readonly { name: string }[]> = {
  "actors.clip": ({ clips }) => clips,
  "actors.pin": ({ bones, ikChains }) => ikChains.map(({ goal }) => bones[goal]),
  "actors.outsideParents.bone": ({ bones }) => bones,
  "actors.reach": ({ bones }) => bones,
  "lights.bone": ({ bones }) => bones,
  "actors.attach": ({ bones }) => bones,
  "focus": ({ bones }) => bones,
};

export function suggestionsFor(path: string, { live, selected }: Editor): string[] {
  const { model } = live.contents!.actors[path.startsWith("actors.") && path !== "actors.attach" ? selected : 0];
  return NAMES[path]?.(model).map(({ name }) => name) ?? [];
}

/** A value to start from, which the user is asked for only where none can be guessed. Undefined if they decline. */
export async function askForValue(wanted: Wanted, editor: Editor): Promise<unknown> {
  const { type, type: { control }, path } = wanted;
  if (control?.kind === "file") return control.choices?.[0] ?? pickFile(editor);
  if (control?.kind === "choice") return control.choices[0];
  if (control?.kind === "record") {
    const record: Record<string, unknown> = {};
    for (const [key, setting] of entriesOf(control.settings).filter(([, { required }]) => required)) {
      const [label, help] = settingWords(`${path}.${key}`, setting);
      record[key] = await askForValue({ type: setting.type, path: `${path}.${key}`, label, help }, editor);
      if (record[key] === undefined) return undefined;
    }
    return record;
  }
  const starter = control && control.kind !== "name" ? STARTERS.find((value) => takes(type, value)) : undefined;
  if (starter !== undefined) return starter;
  const text = await askForName(wanted, editor);
  return text && type.fromText(text);
}

export async function askForName({ path, label, help }: Wanted, editor: Editor): Promise<string | undefined> {
  const input = element("input", { type: "text", ariaLabel: label, autofocus: true, autocomplete: "off" });
  const add = element("button", { value: "add", className: "primary" }, t("Add"));
  const list = suggest(input, suggestionsFor(path, editor));
  const answer = await showDialog(label, element("p", {}, help), input, list, add);
  return answer === "add" && input.value.trim() || undefined;
}

/** Several files may be picked, so that a model can bring its textures. */
export async function pickFile({ store }: Editor): Promise<string | undefined> {
  const paths = store.add(await pickFiles({ folder: false }));
  return paths.find((path) => ![undefined, "image"].includes(kindOfName(path))) ?? paths[0];
}

function takes(type: ValueType<unknown>, value: unknown): boolean {
  try {
    type.read(value, []);
    return true;
  } catch (error) {
    if (error instanceof SceneFault) return false;
    throw error;
  }
}
