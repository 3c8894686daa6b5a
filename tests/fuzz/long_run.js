// deno task fuzz [COUNT] [FIRST]: runs COUNT cases from number FIRST, so `deno task fuzz 1 N` repeats case N.
import { fuzz } from "./fuzz.js";

const [count = 200_000, first = 0] = Deno.args.map(Number);
if (![count, first].every(Number.isSafeInteger) || count < 1 || first < 0) {
  console.error("Usage: deno task fuzz [COUNT] [FIRST]");
  Deno.exit(2);
}

const seen = new Set();
const { faults, tally, dearest } = await fuzz({
  first,
  count,
  onResult({ number, target, fault }) {
    if ((number + 1) % 10_000 === 0) console.error(`${number + 1 - first} of ${count}`);
    // Faults that differ only in their numbers are printed once.
    const kind = fault && target + fault.replace(/\d+/g, "");
    if (kind && !seen.has(kind)) console.log(`Case ${number} (${target}): ${fault}\n`);
    seen.add(kind);
  },
});

console.table(tally);
for (const [cost, result] of Object.entries(dearest)) {
  if (result) console.log(`Most ${cost}: ${Math.round(result[cost])}, case ${result.number} (${result.target})`);
}
console.log(`${count} cases, ${faults.length} faults`, ...faults.slice(0, 50).map(({ number }) => number));
Deno.exit(faults.length > 0 ? 1 : 0);
