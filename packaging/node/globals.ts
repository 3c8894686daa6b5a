// The globals that Odori takes from Deno. The build binds the names to these within the package, so under Node
// nothing is added to the user's own globals.
import { availableParallelism } from "node:os";
import { Command } from "./child_process.ts";
import { gpu } from "./dawn.ts";
import { FILE_SYSTEM } from "./file_system.ts";
import { ThreadWorker } from "./thread_worker.ts";

/** By another name, since the build would bind `globalThis.navigator` here too. */
const host = globalThis, isDeno = "Deno" in host;

export const Deno = isDeno ? host.Deno : { ...FILE_SYSTEM, Command };
export const Worker = isDeno ? host.Worker : ThreadWorker;
export const navigator = isDeno ? host.navigator : { hardwareConcurrency: availableParallelism(), gpu };
export { navigator as "globalThis.navigator" };
