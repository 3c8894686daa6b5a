import { OdoriError } from "../../core/errors.ts";
import { isUserDefined } from "./definition.ts";
import type { EffectDefinition } from "./definition.ts";
import { EFFECTS } from "./effects/mod.ts";
import { accepts, describeParam } from "./param.ts";
import type { Param, ParamValue, ParamValues } from "./param.ts";

/** One use of an effect in a chain. */
export interface Effect {
  /** The effect's name. */
  readonly name: string;
  /** What kind of effect it is. */
  readonly definition: EffectDefinition;
  /** Every parameter's value. They may be set between frames, and a wrong one throws at once. */
  readonly params: ParamValues;
}

/**
 * A use of a built-in effect, or of one from `defineEffect`. Parameters that are left out take their defaults.
 *
 * ```ts
 * stage.effects = [effect("bloom"), effect("blur", { sigma: 2 })];
 * ```
 */
export function effect(kind: string | EffectDefinition, params: Partial<ParamValues> = {}): Effect {
  const definition = findDefinition(kind);
  const values = new Proxy<ParamValues>({}, {
    set: (target, key, value) => Reflect.set(target, key, checked(definition, String(key), value)),
    deleteProperty: () => false,
  });
  for (const key of new Set([...Object.keys(definition.params), ...Object.keys(params)])) values[key] = params[key]!;
  return Object.freeze({ name: definition.name, definition, params: values });
}

function findDefinition(kind: string | EffectDefinition): EffectDefinition {
  const found = isUserDefined(kind) ? kind : EFFECTS.find((one) => [one, one.name].includes(kind));
  if (found) return found;
  if (typeof kind === "object") throw new OdoriError("usage", "An effect's definition must come from defineEffect");
  const choices = EFFECTS.map(({ name }) => name).join(", ");
  throw new OdoriError("usage", `Unknown effect ${quote(kind)}. The effects are: ${choices}`);
}

export function findParam({ name, params }: EffectDefinition, key: string): Param {
  if (Object.hasOwn(params, key)) return params[key];
  const choices = Object.entries(params).map(([key, param]) => `${key} (${describeParam(param)})`).join(", ");
  const hint = choices ? `Its parameters are: ${choices}` : "It takes none";
  throw new OdoriError("usage", `The effect "${name}" has no parameter "${key}". ${hint}`);
}

/** The value to store, where `undefined` asks for the default. */
function checked(definition: EffectDefinition, key: string, given: ParamValue | undefined): ParamValue {
  const param = findParam(definition, key);
  const value = given === undefined ? param.default ?? null : given;
  if (accepts(param, value)) return Array.isArray(value) ? [...value] : value;
  const problem = `"${key}" of the effect "${definition.name}" must be ${describeParam(param)}, not ${quote(value)}`;
  throw new OdoriError("usage", `The parameter ${problem}`);
}

function quote(value: unknown): string {
  if (typeof value === "string") return `"${value}"`;
  return Array.isArray(value) ? `[${value.join(", ")}]` : String(value);
}
