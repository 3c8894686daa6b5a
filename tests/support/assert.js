import assert from "node:assert/strict";
import { OdoriError } from "../../core/errors.ts";

/** Asserts that two numbers, or two lists of numbers, differ by no more than `tolerance` anywhere. */
export function assertClose(actual, expected, tolerance = 1e-5, label = "") {
  const [found, wanted] = [actual, expected].map((value) => typeof value === "number" ? [value] : Array.from(value));
  assert.equal(found.length, wanted.length, `${label} lengths differ`);
  const at = found.findIndex((value, index) => !(Math.abs(value - wanted[index]) <= tolerance));
  if (at >= 0) assert.fail(`${label}[${at}] is ${found[at]}, not within ${tolerance} of ${wanted[at]}`);
}

/** A check for `assert.throws` and `assert.rejects`: our own error, with this code and a matching message. */
export const odoriError = (code, pattern = /./) => (error) => {
  assert.ok(error instanceof OdoriError, `Not an OdoriError: ${error?.stack ?? error}`);
  assert.equal(error.code, code, error.message);
  assert.match(error.message, pattern);
  return true;
};
