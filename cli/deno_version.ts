// This runs before anything else, on any Deno, so it imports nothing.

/** The oldest Deno that Odori runs on. */
export const OLDEST_DENO = "2.9.6";

/** What to tell someone whose Deno is too old, if it is. */
export function describeOldDeno(version: string): string | undefined {
  const [found, needed] = [version, OLDEST_DENO].map((text) => text.split(".").map((part) => parseInt(part)));
  const difference = needed.map((part, at) => found[at] - part).find((each) => each !== 0) ?? 0;
  if (difference < 0) return `Odori needs Deno ${OLDEST_DENO} or later, and this is ${version}. Run \`deno upgrade\``;
}
