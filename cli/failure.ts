import { messageOf, OdoriError } from "../core/errors.ts";
import { CommanderError } from "./commander.ts";
import { Interruption } from "./interruption.ts";
import { say } from "./terminal.ts";

export const FAILED_JOB = 1;
const WRONG_CALL = 2;

/** Refuses a call whose arguments make no sense together. */
export function refuse(problem: string): never {
  throw new OdoriError("usage", problem);
}

/** What went wrong, in the command's terms. */
export function describeFailure(error: unknown): string {
  if (error instanceof OdoriError) return error.message.replace("choose an entry from", "choose one with --entry:");
  const isExpected = error instanceof Interruption || error instanceof Deno.errors.NotCapable;
  return isExpected ? error.message : `unexpected error: ${messageOf(error)} (--debug shows where)`;
}

/** Says what went wrong, unless commander already has, and gives the exit status. */
export function reportFailure(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : WRONG_CALL;
  // Ctrl-C reaches ffmpeg too, whose death may be noticed first.
  const cause = Interruption.received ?? error;
  for (const line of `odori: ${describeFailure(cause)}`.split("\n")) say(line);
  if (Deno.args.includes("--debug")) console.error(cause);
  if (cause instanceof Interruption) return cause.status;
  return cause instanceof OdoriError && cause.code === "usage" ? WRONG_CALL : FAILED_JOB;
}
