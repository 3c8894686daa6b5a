// Typed arrays seen as rows of a fixed width.

type AttributeArray = Float32Array | Int32Array | Uint32Array | Uint16Array | Uint8Array;

/** The rows of `values` that `rows` lists, in that order. */
export function pickRows<Values extends AttributeArray>(
  values: Values,
  width: number,
  rows: Uint32Array | Int32Array,
): Values {
  const picked = new (values.constructor as new (length: number) => Values)(rows.length * width);
  for (let row = 0; row < rows.length; row++) {
    for (let at = 0; at < width; at++) picked[row * width + at] = values[rows[row] * width + at];
  }
  return picked;
}

/** 0, 1, 2 and so on. */
export function sequence(length: number): Uint32Array {
  const numbers = new Uint32Array(length);
  for (let at = 0; at < length; at++) numbers[at] = at;
  return numbers;
}

/** `arrays`, end to end, in a new array of the given kind. */
export function concatenate<Values extends AttributeArray>(
  Kind: new (length: number) => Values,
  arrays: readonly ArrayLike<number>[],
): Values {
  const joined = new Kind(arrays.reduce((sum, array) => sum + array.length, 0));
  let end = 0;
  for (const array of arrays) {
    joined.set(array, end);
    end += array.length;
  }
  return joined;
}

/** `a - b`, number by number. */
export function difference(a: Float32Array, b: Float32Array): Float32Array {
  return a.map((value, at) => value - b[at]);
}
