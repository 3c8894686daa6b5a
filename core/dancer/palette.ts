// Every colour but the hair's comes from a tiny texture, since PMX has no vertex colours. A gradient runs between
// neighbouring texels, so that it is always magnified and mipmaps never blend one swatch into another.
import type { Image } from "../image.ts";
import { clamp } from "../math.ts";
import type { Vec2 } from "./sculpting/vectors.ts";

/** Named gradients, each of one or more 0xRRGGBBAA stops, in rows of a texture. */
export class Palette<Name extends string> {
  static readonly #HEIGHT = 64;
  readonly #rows: { name: Name; colour: number }[];
  readonly #swatches: Record<Name, number[]>;

  constructor(swatches: Record<Name, number[]>, readonly width: number) {
    this.#swatches = swatches;
    this.#rows = (Object.keys(swatches) as Name[]).flatMap((name) => {
      const stops = swatches[name];
      return [stops[0], ...stops, stops.at(-1)!].map((colour) => ({ name, colour }));
    });
  }

  /** Where a swatch's colour lies, `t` of the way through its gradient, in the texture's second column. */
  at(name: Name, t = 0): Vec2 {
    const first = this.#rows.findIndex((row) => row.name === name) + 1;
    const row = first + clamp(t, 0, 1) * (this.#swatches[name].length - 1);
    return [1.5 / this.width, (row + 0.5) / Palette.#HEIGHT];
  }

  /** The texture. A swatch is clear in the columns where `shows` is false. */
  paint(shows: (name: Name, column: number) => boolean = () => true): Image {
    const data = new Uint8Array(this.width * Palette.#HEIGHT * 4).fill(255);
    const texels = new DataView(data.buffer);
    this.#rows.forEach(({ name, colour }, row) => {
      for (let column = 0; column < this.width; column++) {
        texels.setUint32((row * this.width + column) * 4, shows(name, column) ? colour : colour & ~0xff);
      }
    });
    return { width: this.width, height: Palette.#HEIGHT, data };
  }
}

/** Her skin and her clothes. */
export const COLOURS = new Palette({
  /** From plain to the shade under her fringe. */
  skin: [0xffe8d6ff, 0xfcc4b0ff],
  cream: [0xfffaf0ff],
  /** Cloth runs from plain to the depth of a fold. */
  teal: [0x35adb4ff, 0x226f88ff],
  coral: [0xfa6070ff, 0xc93558ff],
  gold: [0xffd45eff],
}, 4);

export const SKIN = COLOURS.at("skin");
export const CREAM = COLOURS.at("cream");
export const TEAL = COLOURS.at("teal");
export const DEEP_TEAL = COLOURS.at("teal", 1);
export const CORAL = COLOURS.at("coral");
export const GOLD = COLOURS.at("gold");
