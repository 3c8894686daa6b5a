/**
 * What kind of thing went wrong.
 *
 * - `format`: a file is damaged, or is not what it should be.
 * - `limit`: an input is larger than the limits allow.
 * - `io`: a file could not be read or written.
 * - `usage`: an argument is wrong, such as an unknown bone or a parameter out of range.
 * - `gpu`: there is no WebGPU adapter, a shader does not compile, or the device was lost.
 * - `worker`: an animation worker failed.
 * - `dependency`: a program or system library is missing, or failed.
 */
export type ErrorCode = "format" | "limit" | "io" | "usage" | "gpu" | "worker" | "dependency";

/** Where an error arose, as far as that is known. */
export interface ErrorPlace {
  /** The path, URL or name of the file. */
  file?: string;
  /** The part of the file, such as `vertices`. */
  section?: string;
  /** Bytes from the start of a binary file. */
  offset?: number;
  /** The line of a text file, counted from 1. */
  line?: number;
}

/** The one error that Odori throws on purpose. Its message is complete, and fit to show to a user. */
export class OdoriError extends Error {
  /** Always `OdoriError`. */
  override readonly name = "OdoriError";
  /** What kind of thing went wrong. */
  readonly code: ErrorCode;
  /** Where it went wrong. The message already says so. */
  readonly place: ErrorPlace;

  /** The message becomes `file: problem (section, at byte offset)`, less the parts that are not given. */
  constructor(code: ErrorCode, problem: string, { cause, ...place }: ErrorPlace & ErrorOptions = {}) {
    super(describe(problem, place), cause === undefined ? undefined : { cause });
    this.code = code;
    this.place = place;
  }
}

function describe(problem: string, { file, section, offset, line }: ErrorPlace): string {
  const where = [
    section !== undefined && `section "${section}"`,
    offset !== undefined && `at byte offset ${offset}`,
    line !== undefined && `line ${line}`,
  ].filter(Boolean).join(", ");
  return `${file ? `${file}: ` : ""}${problem}${where && ` (${where})`}`;
}

/** The text of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
