// The web platform decodes CP932 and cannot encode it, so the encoder's table is made by running the decoder.
import { decodeAs } from "./names.ts";

const QUESTION_MARK = 0x3f;

/** Characters that other systems use for what Windows shows as the second of the pair. */
const LOOKALIKES = ["〜～", "−－", "‖∥", "¥\\", "—―"];

let codes: Map<string, number[]> | undefined;

function allCodes(): Map<string, number[]> {
  const range = (first: number, last: number): number[] =>
    Array.from({ length: last - first + 1 }, (_, n) => first + n);
  // Rows ED and EE repeat characters that Windows writes from FA on.
  const leads = [...range(0x81, 0x9f), ...range(0xe0, 0xec), ...range(0xef, 0xfc)];
  const sequences = [
    ...[...range(0x20, 0x7e), ...range(0xa1, 0xdf)].map((byte) => [byte]),
    ...leads.flatMap((lead) => range(0x40, 0xfc).map((trail) => [lead, trail])),
  ];
  const characters = decodeAs(new Uint8Array(sequences.flatMap((bytes) => [...bytes, 0x0a])), "shift_jis").split("\n");
  const table = new Map<string, number[]>([["\r", [0x0d]], ["\n", [0x0a]], ["\t", [0x09]]]);
  sequences.forEach((bytes, index) => {
    if (!table.has(characters[index]) && !characters[index].includes("\ufffd")) table.set(characters[index], bytes);
  });
  for (const [other, own] of LOOKALIKES) table.set(other, table.get(own)!);
  return table;
}

/** The text in CP932. Each character that it lacks becomes "?", and makes the result `lossy`. */
export function encodeCp932(text: string): { bytes: Uint8Array; lossy: boolean } {
  const table = codes ??= allCodes();
  const encoded = Array.from(text, (character) => table.get(character));
  return {
    bytes: new Uint8Array(encoded.flatMap((bytes) => bytes ?? QUESTION_MARK)),
    lossy: encoded.includes(undefined),
  };
}
