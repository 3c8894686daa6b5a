// Panoramas, as maps and as the bytes of their files. `light(x, y, z)` gives the RGB or the grey in a direction.

export function panorama(width, light) {
  const height = width / 2, radiance = new Float32Array(width * height * 3);
  for (let texel = 0; texel < width * height; texel++) {
    const around = ((texel % width + 0.5) / width - 0.5) * 2 * Math.PI,
      down = (Math.floor(texel / width) + 0.5) / height * Math.PI;
    const color = light(Math.sin(around) * Math.sin(down), Math.cos(down), -Math.cos(around) * Math.sin(down));
    radiance.set(typeof color === "number" ? [color, color, color] : color, texel * 3);
  }
  return { width, height, radiance };
}

/** A map as hdrify's writers take it. */
export const withAlpha = ({ width, height, radiance }) => ({
  ...{ width, height, linearColorSpace: "linear-rec709" },
  data: Float32Array.from({ length: width * height * 4 }, (_, at) => at % 4 === 3 ? 1 : radiance[at - (at >> 2)]),
});

const ascii = (text) => [...new TextEncoder().encode(text)];

/** A Radiance file of whole texels, with no runs. */
export function hdrFile({ width, height, radiance }, size = `-Y ${height} +X ${width}`) {
  const texels = Array.from({ length: width * height }, (_, texel) => {
    const color = [...radiance.subarray(texel * 3, texel * 3 + 3)],
      exponent = Math.floor(Math.log2(Math.max(...color))) + 1;
    return Number.isFinite(exponent)
      ? [...color.map((value) => value * 2 ** (8 - exponent)), exponent + 128]
      : [0, 0, 0, 0];
  });
  return Uint8Array.from([...ascii(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n${size}\n`), ...texels.flat()]);
}

/** An OpenEXR file of uncompressed floats, whose first row has the number `top`. `claimed` is the size that it states. */
export function exrFile({ width, height, radiance }, { top = 0, claimed = [width, height], flags = 0 } = {}) {
  const bytes = (Type, values) => [...new Uint8Array(Type.from(values).buffer)],
    ints = (...values) => bytes(Int32Array, values);
  const attribute = (name, type, value) => [...ascii(`${name}\0${type}\0`), ...ints(value.length), ...value];
  const window = ints(0, top, claimed[0] - 1, top + claimed[1] - 1);
  const header = [
    ...ints(20000630, 2 | flags),
    ...attribute("channels", "chlist", [
      ...[..."BGR"].flatMap((name) => [...ascii(`${name}\0`), ...ints(2, 0, 1, 1)]),
      0,
    ]),
    ...attribute("compression", "compression", [0]),
    ...attribute("dataWindow", "box2i", window),
    ...attribute("displayWindow", "box2i", window),
    ...attribute("lineOrder", "lineOrder", [0]),
    ...attribute("pixelAspectRatio", "float", bytes(Float32Array, [1])),
    ...attribute("screenWindowCenter", "v2f", ints(0, 0)),
    ...attribute("screenWindowWidth", "float", bytes(Float32Array, [1])),
    0,
  ];
  const rows = Array.from({ length: height }, (_, y) => {
    const plane = (channel) => Array.from({ length: width }, (_, x) => radiance[(y * width + x) * 3 + channel]);
    return [...ints(top + y, width * 12), ...bytes(Float32Array, [2, 1, 0].flatMap(plane))];
  });
  const offsets = rows.flatMap((row, y) => ints(header.length + height * 8 + y * row.length, 0));
  return Uint8Array.from([...header, ...offsets, ...rows.flat()]);
}
