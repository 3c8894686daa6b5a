import { OdoriError } from "../../core/errors.ts";
import type { EffectProgram } from "./definition.ts";

/** A compiler's complaint, with its line in the whole shader. */
export type Complaint = Pick<GPUCompilationMessage, "message" | "lineNum">;

/** The error for a complaint, retold in terms of the effect's own WGSL, which comes after `preamble`. */
export function compileError(
  { name, wgsl }: EffectProgram,
  preamble: string,
  { message, lineNum }: Complaint,
): OdoriError {
  const line = (lineInExcerpt(message) ?? lineNum) - preamble.split("\n").length + 1;
  const problem = `The effect "${name}" does not compile: ${withoutExcerpts(message)}`;
  if (line > 0) return new OdoriError("gpu", `${problem}, in \`${wgsl.split("\n")[line - 1]?.trim()}\``, { line });
  const hint = "Check that it declares `fn effect(uv: vec2f) -> vec4f`, and that no parameter's name is a word of WGSL";
  return new OdoriError("gpu", `${problem}. ${hint}`);
}

/**
 * For a type error Deno gives the line of the whole function, but its excerpt underlines the expression. A value that
 * is returned by name is not underlined there, so a function's only `return` is the better guide.
 */
function lineInExcerpt(message: string): number | undefined {
  const linesOf = (pattern: RegExp): number[] => [...message.matchAll(pattern)].map(([, line]) => Number(line));
  const returns = message.includes("`return` expression") ? linesOf(/^ *(\d+) │.*\breturn\b/gm) : [];
  return returns.length === 1 ? returns[0] : linesOf(/^ *(\d+) │.*\n[ │]*\^/gm).at(-1);
}

/** Deno's excerpts are numbered by the whole shader's lines, which would mislead. */
function withoutExcerpts(message: string): string {
  return message.split("\n")
    .filter((line) => !/^ *\d* *[│┌·]/.test(line))
    .map((line) => line.replace(/^Shader .*?error: |^ *= | Some\(\[\d+\]\)|(?<=Function) \[\d+\]/g, "").trim())
    .filter(Boolean)
    .join("; ");
}
