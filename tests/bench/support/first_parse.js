// Prints the milliseconds of a process's first parse of a PMX: ours, or that of the babylon-mmd bundle that is named.
import { openPmx } from "../../support/mmd_read.js";

const [file, bundle] = Deno.args;
const peer = bundle && await import(bundle), bytes = Deno.readFileSync(file);
const start = performance.now();
const { bones } = peer ? await peer.PmxReader.ParseAsync(bytes.buffer) : openPmx(bytes);
console.log(JSON.stringify({ milliseconds: performance.now() - start, bones: bones.length }));
