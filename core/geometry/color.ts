// The sRGB transfer curve. Both functions pass a fourth number, alpha, through.

/** The linear value of one gamma-encoded channel. */
export function linearChannel(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

function gammaChannel(value: number): number {
  return value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055;
}

export function toLinear<Color extends number[]>(color: Color): Color {
  return color.map((value, channel) => channel < 3 ? linearChannel(value) : value) as Color;
}

export function toGamma<Color extends number[]>(color: Color): Color {
  return color.map((value, channel) => channel < 3 ? gammaChannel(value) : value) as Color;
}
