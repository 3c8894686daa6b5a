// One maker a format. Each picks one of its variants, filled with random but valid data.
import zlib from "node:zlib";
import { writeExr, writeHdr } from "npm:hdrify@1.2.1";
import { etc1sFile, gifFile, ktx2File, webpFile } from "../../support/compressed_images.js";
import { bmpFile, ddsFile, grid, jpegFile, pngChunk, pngFile, tgaFile } from "../../support/image_files.js";
import { exrFile, hdrFile, panorama, withAlpha } from "../../support/panoramas.js";

const width = 5, height = 6;
const samples = (count, random, range = 256) => Array.from({ length: count }, () => random.below(range));
const sky = (random) => panorama(8, () => samples(3, random, 4));

export const IMAGE_SEEDS = {
  /** `change` sees the rows before they are compressed. */
  png(random, change = (rows) => rows) {
    const [type, channels, depths] = random.pick(
      [[0, 1, [1, 2, 4, 8, 16]], [2, 3, [8, 16]], [3, 1, [1, 2, 4, 8]], [4, 2, [8, 16]], [6, 4, [8, 16]]],
    );
    const depth = random.pick(depths);
    const chunks = [pngChunk("PLTE", samples(12, random)), pngChunk("tRNS", samples(random.pick([2, 6]), random, 2))];
    const rows = grid(width, height, () => samples(channels, random, 2 ** depth));
    const pack = (bytes) => zlib.deflateSync(change(bytes));
    return pngFile(rows, { type, depth, chunks, pack, interlaced: random.chance(0.5) });
  },

  jpeg(random) {
    const channels = random.pick([1, 3]);
    const blocks = grid(2, 2, () => Array.from({ length: channels }, () => [random.below(256), random.below(40)]));
    return jpegFile(blocks, { progressive: random.chance(0.5), segments: [[0xe1, "Exif\0\0"]] });
  },

  bmp(random) {
    const runs = [[2, 7], [0, 4, 1, 2, 0, 0], [0, 0], [0, 2, 1, 1], [3, 9], [0, 1]];
    const variant = random.pick([
      ...[1, 4, 8, 16, 24, 32].map((bits) => ({ bits, header: random.pick([12, 40, 124]) })),
      { bits: 16, compression: 3, masks: [0xf800, 0x7e0, 0x1f] },
      { bits: 8, compression: 1, runs },
      { bits: 4, compression: 2, runs },
    ]);
    const rows = grid(Math.ceil(width * variant.bits / 8), height, () => random.below(256));
    return bmpFile({ width, height, palette: grid(3, 4, () => random.below(256)), rows, ...variant });
  },

  tga(random) {
    const [type, bits] = random.pick([[1, 8], [1, 16], [2, 16], [2, 24], [2, 32], [3, 8], [3, 16]]);
    const palette = type === 1 ? grid(3, 4, () => random.below(256)) : [];
    const shape = { width, height, bits, palette, flags: random.below(64) };
    const pixels = (count) => samples(count * bits / 8, random);
    if (random.chance(0.5)) return tgaFile({ ...shape, type, pixels: pixels(width * height) });
    return tgaFile({ ...shape, type: type + 8, pixels: [9, pixels(10), 0x80 + 19, pixels(1)] });
  },

  gif(random) {
    const options = { palette: grid(3, 4, () => random.below(256)), clear: 1, interlaced: random.chance(0.5) };
    return gifFile(grid(width, height, () => random.below(4)), options);
  },

  hdr: (random) => random.chance(0.5) ? hdrFile(sky(random)) : writeHdr(withAlpha(sky(random))),

  exr(random) {
    const compression = random.pick([0, 1, 2, 3, 4, 5]), map = sky(random);
    return compression ? writeExr(withAlpha(map), { compression }) : exrFile(map, { top: random.below(3) });
  },

  webp: (random) => webpFile(width, height, samples(4, random)),

  ktx2(random) {
    const rows = grid(4, 4, () => random.below(4)), scheme = random.pick([0, 2, 3]);
    if (random.chance(0.4)) return etc1sFile({ base: samples(3, random, 32), intensity: random.below(8), rows });
    const format = random.pick([0, 0, 43]);
    return ktx2File({ width, height, format, scheme, blocks: samples(format ? width * height * 4 : 64, random) });
  },

  dds(random) {
    const variant = random.pick([
      ...["DXT1", "DXT3", "DXT5"].map((code) => ({ code })),
      ...[28, 77].map((dxgi) => ({ dxgi })),
      { bits: 16, masks: [0xf00, 0xf0, 0xf, 0xf000] },
    ]);
    return ddsFile({ width, height, pixels: samples(width * height * 4, random), ...variant });
  },
};
