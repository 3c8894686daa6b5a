/**
 * The `odori` command. Results go to stdout, and progress and warnings to stderr. Exit status 0 is success, 1 a failed
 * job and 2 a wrong call.
 *
 * @module
 */
import { describeOldDeno } from "./deno_version.ts";

// An older Deno cannot even read some of the other modules, so they are imported after the check.
const tooOld = describeOldDeno(Deno.version.deno);
if (tooOld) {
  console.error(`odori: ${tooOld}`);
  Deno.exit(1);
}
const [{ reportFailure }, { createProgram }] = await Promise.all([import("./failure.ts"), import("./program.ts")]);

// An error that nothing awaits would otherwise print a stack trace.
addEventListener("unhandledrejection", (event) => Deno.exit(reportFailure(event.reason)));
addEventListener("error", (event) => Deno.exit(reportFailure(event.error)));

try {
  const program = await createProgram(Deno.args);
  await program.parseAsync(Deno.args, { from: "user" });
} catch (error) {
  Deno.exit(reportFailure(error));
}
