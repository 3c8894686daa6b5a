// Values at which arithmetic, counts and indices tend to go wrong.

export const FLOATS = [0, 1e-45, 1e-30, 1e-20, 1e-7, 0.5, 1, 2, Math.PI, 100, 1e4, 1e6, 1e10, 1e19, 3e38, Infinity, NaN]
  .flatMap((value) => [value, -value]);

export const INTEGERS = [0, 1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 16, 100, 127, 128, 255, 256, 32_767, 65_535, 65_536]
  .concat([1e6, 1e7, 2 ** 24, 2 ** 30, 2 ** 31 - 1, 2 ** 31, -1, -2]);

export const NAMES = [
  "",
  " ",
  "__proto__",
  "constructor",
  "センター",
  "左ひざ",
  "../../a",
  "C:\\",
  "\ud800",
  "%",
  "*",
  "\0",
]
  .concat(["a.png", "toon01.bmp", "a.png*a.png.sph", "x".repeat(300), "http://", "data:", "data:;base64,@"]);

export const otherInteger = (value, random) =>
  random.pick([value + 1, value - 1, random.below(8), value ^ 1 << random.below(16), random.pick(INTEGERS)]);
