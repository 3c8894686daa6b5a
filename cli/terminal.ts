// All that the command prints passes through here, since names in files may hold terminal escapes.
import { messageOf, OdoriError } from "../core/errors.ts";

/** Control characters, and those that break or reorder a line. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const CLEAR_LINE = "\r\x1b[K";

let hasStatus = false;

/** One line with its unsafe characters spelt out. JSON keeps its meaning, as the spelling is JSON's own. */
export function safe(line: string): string {
  return line.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A line of results, on stdout. */
export function print(line: string): void {
  showStatus("");
  write(Deno.stdout, `${safe(line)}\n`);
}

/** A line for the user, on stderr. */
export function say(line: string): void {
  showStatus("");
  write(Deno.stderr, `${safe(line)}\n`);
}

export function warn(message: string): void {
  say(`warning: ${message}`);
}

/** A line on a terminal that the next one replaces. An empty one clears it. */
export function showStatus(line: string): void {
  if (line || hasStatus) write(Deno.stderr, CLEAR_LINE + safe(line));
  hasStatus = line !== "";
}

/** "1 frame" or "1,200 frames". */
export function counted(count: number, noun: string): string {
  // `toLocaleString` would first take 15 ms to load its tables.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}

function write(stream: { writeSync(bytes: Uint8Array): number }, text: string): void {
  const bytes = new TextEncoder().encode(text);
  try {
    for (let done = 0; done < bytes.length;) done += stream.writeSync(bytes.subarray(done));
  } catch (error) {
    // A job need not fail because its messages are lost, and a reader such as `head` may have all that it wants.
    if (stream === Deno.stderr) return;
    if (error instanceof Deno.errors.BrokenPipe) Deno.exit(0);
    throw new OdoriError("io", `cannot write the results: ${messageOf(error)}`, { cause: error });
  }
}
