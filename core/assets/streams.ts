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

/** Visits a stream's pieces until it ends or `visit` returns false, and then lets go of it. */
export async function forEachPiece(
  stream: ReadableStream<Uint8Array>,
  visit: (piece: Uint8Array) => boolean | void,
): Promise<void> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      if (visit(next.value) === false) break;
    }
  } finally {
    await reader.cancel().catch(() => {});
  }
}

/** All of a stream. `check` sees the running total, and may throw to stop it. */
export async function readStream(
  stream: ReadableStream<Uint8Array>,
  check?: (total: number) => void,
): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let total = 0;
  await forEachPiece(stream, (piece) => {
    total += piece.length;
    check?.(total);
    pieces.push(piece);
  });
  return joinBytes(pieces);
}
