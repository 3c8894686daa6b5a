/** The pieces, back to back. A single piece is returned as it is. */
export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** All of a stream. `check` sees the running total, and may throw to stop it. */
export async function readStream(
  stream: ReadableStream<Uint8Array>,
  check?: (total: number) => void,
): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let total = 0;
  const write = (piece: Uint8Array): void => {
    total += piece.length;
    check?.(total);
    pieces.push(piece);
  };
  await stream.pipeTo(new WritableStream({ write }));
  return joinBytes(pieces);
}
