// ETC1S blocks under BasisLZ, as the KTX 2.0 specification gives them. A block is an endpoint, which stands for four
// colours, and a selector, which picks one of those for each pixel. Both come from codebooks.
import { clamp } from "../../math.ts";
import { rgba } from "../pixels.ts";
import { BitReader, DamagedBlocks, HuffmanCode } from "./bits.ts";

/** The small and the large step from a base colour, at each intensity. */
const STEPS = [[2, 8], [5, 17], [9, 29], [13, 42], [18, 60], [24, 80], [33, 106], [47, 183]];
const Prediction = { left: 0, above: 1, aboveLeft: 2 };
const REPEAT_PREDICTIONS = 256, LONG_RUN = 63;

/** What all the slices of a file share. */
export interface Codebooks {
  /** Four colours an endpoint. */
  readonly endpoints: Uint32Array;
  /** Four rows a selector, with two bits a pixel. */
  readonly selectors: Uint8Array;
  readonly codes: Record<"prediction" | "endpoint" | "selector" | "run", HuffmanCode>;
  readonly historyLength: number;
}

export function readCodebooks(
  [endpointCount, selectorCount]: number[],
  [endpoints, selectors, tables]: Uint8Array[],
): Codebooks {
  if (endpointCount === 0 || selectorCount === 0) throw new DamagedBlocks("a codebook is empty");
  const bits = new BitReader(tables);
  const [prediction, endpoint, selector, run] = [0, 1, 2, 3].map(() => HuffmanCode.read(bits));
  return {
    endpoints: readEndpoints(new BitReader(endpoints), endpointCount),
    selectors: readSelectors(new BitReader(selectors), selectorCount),
    codes: { prediction, endpoint, selector, run },
    historyLength: bits.read(13),
  };
}

function readEndpoints(bits: BitReader, count: number): Uint32Array {
  const [dark, middling, light, ofIntensity] = [0, 1, 2, 3].map(() => HuffmanCode.read(bits));
  const isGrey = bits.read(1), colors = new Uint32Array(count * 4), base = [16, 16, 16];
  for (let endpoint = 0, intensity = 0; endpoint < count; endpoint++) {
    intensity = intensity + ofIntensity.decode(bits) & 7;
    for (let channel = 0; channel < 3; channel++) {
      const last = base[channel], code = last <= 9 ? dark : last <= 21 ? middling : light;
      base[channel] = isGrey && channel > 0 ? base[0] : last + code.decode(bits) & 31;
    }
    const [small, large] = STEPS[intensity];
    [-large, -small, small, large].forEach((step, at) => {
      const [red, green, blue] = base.map((value) => clamp((value << 3 | value >> 2) + step, 0, 255));
      colors[endpoint * 4 + at] = rgba(red, green, blue);
    });
  }
  return colors;
}

function readSelectors(bits: BitReader, count: number): Uint8Array {
  if (bits.read(2)) throw new DamagedBlocks("it uses a global codebook");
  const rows = new Uint8Array(count * 4), code = bits.read(1) ? undefined : HuffmanCode.read(bits);
  for (let at = 0; at < rows.length; at++) rows[at] = code && at >= 4 ? code.decode(bits) ^ rows[at - 4] : bits.read(8);
  return rows;
}

/** Decodes one slice, and hands each block's 16 pixels to `put`. */
export function decodeEtc1s(
  slice: Uint8Array,
  books: Codebooks,
  [columns, rows]: number[],
  put: (column: number, row: number, block: Uint32Array) => void,
): void {
  const { endpoints, selectors, codes } = books, bits = new BitReader(slice), block = new Uint32Array(16);
  const nextPredictions = predictionReader(bits, codes.prediction), nextSelector = selectorReader(bits, books);
  // Each 2×2 group of blocks has one symbol, with two bits for each block.
  const predictions = new Uint8Array(columns + 1 >> 1);
  let above = new Uint16Array(columns), current = new Uint16Array(columns), endpoint = 0;
  for (let row = 0; row < rows; row++, [above, current] = [current, above]) {
    for (let column = 0; column < columns; column++) {
      if ((row | column) % 2 === 0) predictions[column >> 1] = nextPredictions();
      const prediction = predictions[column >> 1] >> (row % 2 * 4 + column % 2 * 2) & 3;
      if (prediction === Prediction.above) endpoint = above[column];
      else if (prediction === Prediction.aboveLeft) endpoint = above[column - 1] ?? 0;
      else if (prediction !== Prediction.left) {
        endpoint = (endpoint + codes.endpoint.decode(bits)) % (endpoints.length / 4);
      }
      current[column] = endpoint;
      const selector = nextSelector() * 4;
      for (let at = 0; at < 16; at++) {
        block[at] = endpoints[endpoint * 4 + (selectors[selector + (at >> 2)] >> (at & 3) * 2 & 3)];
      }
      put(column, row, block);
    }
  }
}

function predictionReader(bits: BitReader, code: HuffmanCode): () => number {
  let last = 0, repeats = 0;
  return () => {
    if (repeats-- > 0) return last;
    const symbol = code.decode(bits);
    if (symbol !== REPEAT_PREDICTIONS) return last = symbol;
    repeats = bits.readGroups(4) + 2;
    return last;
  };
}

/** Symbols past the codebook name recent selectors, which move halfway forward when used. The last starts a run. */
function selectorReader(bits: BitReader, { selectors, codes, historyLength }: Codebooks): () => number {
  const count = selectors.length / 4, history = new Uint16Array(historyLength);
  let repeats = 0, oldest = historyLength >> 1;
  return () => {
    if (repeats-- > 0) return history[0];
    const symbol = codes.selector.decode(bits), recent = symbol - count;
    if (recent < 0) {
      history[oldest++] = symbol;
      if (oldest === historyLength) oldest >>= 1;
      return symbol;
    }
    if (recent > historyLength || historyLength === 0) throw new DamagedBlocks("a selector is not in its codebook");
    if (recent === historyLength) {
      const run = codes.run.decode(bits);
      repeats = (run === LONG_RUN ? bits.readGroups(7) : run) + 2;
      return history[0];
    }
    const selector = history[recent];
    history[recent] = history[recent >> 1];
    return history[recent >> 1] = selector;
  };
}
