/**
 * The `odori` command. Results go to stdout, and progress and warnings to stderr. Exit status 0 is success, 1 a failed
 * job and 2 a wrong call.
 *
 * @module
 */
import { reportFailure } from "./failure.ts";
import { createProgram } from "./program.ts";

// An error that nothing awaits would otherwise print a stack trace.
addEventListener("unhandledrejection", (event) => Deno.exit(reportFailure(event.reason)));
addEventListener("error", (event) => Deno.exit(reportFailure(event.error)));

try {
  const program = await createProgram(Deno.args);
  await program.parseAsync(Deno.args, { from: "user" });
} catch (error) {
  Deno.exit(reportFailure(error));
}
