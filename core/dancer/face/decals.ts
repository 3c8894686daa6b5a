// Her features are flat shapes laid on the face in thin layers, so they stay crisp at any size.
import { Palette } from "../palette.ts";
import type { Patch, Vertex } from "../sculpting/patch.ts";
import { FORWARD, sample } from "../sculpting/vectors.ts";
import type { Vec2 } from "../sculpting/vectors.ts";
import { onFace } from "./head.ts";

/** The colours of her features. */
export const INKS = new Palette({
  lash: [0x4a2433ff],
  spareLash: [0x4a2433ff],
  crease: [0xdc9584ff],
  brow: [0xb8583fff],
  white: [0xffffffff, 0xffffffff, 0xd5d2e8ff],
  iris: [0x9cf5d8ff, 0x35c0bdff, 0x1f7f9cff, 0x1d3f68ff],
  pupil: [0x1c5f80ff, 0x182a4eff],
  glow: [0xe4ffdcff, 0x7ce8d0ff],
  glint: [0xffffffff],
  blush: [0xff8f9400, 0xff8f9470, 0xff8f9498],
  hatch: [0xf5808cff],
  lip: [0xa8414cff],
  mouth: [0xff9a9cff, 0xf5808aff, 0xb83c52ff],
}, 128);

/** How a decal is drawn. */
export interface Ink {
  /** Its layer: the distance in front of the skin. */
  lift: number;
  /** Its colour at one of its points. */
  paint: (row: number, column: number) => Vec2;
  /** Default: the head. */
  bone?: string;
}

/** A sheet of rows that each run to her left, from the bottom up; or that each run counter-clockwise, inwards. */
export function decal(rows: Vec2[][], { lift, paint, bone = "頭" }: Ink): Patch {
  const skin = { bones: [bone], weights: [1] };
  const vertices = rows.flatMap((places, row) =>
    places.map(([x, y], column): Vertex => {
      return { position: onFace(x, y, lift), normal: FORWARD, uv: paint(row, column), skin, edge: 0 };
    })
  );
  const columns = rows[0].length;
  const triangles: number[] = [];
  for (let corner = 0; corner < vertices.length - columns; corner++) {
    if ((corner + 1) % columns === 0) continue;
    const [row, column, above] = [Math.floor(corner / columns), corner % columns, corner + columns];
    triangles.push(corner, corner + 1, above + 1);
    if (rows[row + 1][column] !== rows[row + 1][column + 1]) triangles.push(corner, above + 1, above);
  }
  return { vertices, triangles };
}

/** The rows of an ellipse: rims at the given shares of its radii, then its centre. */
export function oval(centre: Vec2, [across, up]: Vec2, sides: number, shares = [1]): Vec2[][] {
  const rim = (share: number): Vec2[] =>
    sample(
      sides,
      (
        t,
      ) => [centre[0] + share * across * Math.cos(2 * Math.PI * t), centre[1] + share * up * Math.sin(2 * Math.PI * t)],
    );
  return [...shares.map(rim), sample(sides, () => centre)];
}

/** The rows of a brush stroke along `path`, whose width is given from 0 at its start to 1 at its end. */
export function stroke(path: Vec2[], width: (t: number) => number): Vec2[][] {
  return [-0.5, 0.5].map((side) =>
    path.map(([x, y], index) => {
      const [from, to] = [path[index - 1] ?? path[index], path[index + 1] ?? path[index]];
      const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
      const reach = side * width(index / (path.length - 1)) / Math.hypot(dx, dy);
      return [x - dy * reach, y + dx * reach];
    })
  );
}

/** The width of a stroke that swells from fine ends to `most`. */
export function swelling(most: number): (t: number) => number {
  return (t) => most * (0.25 + 0.75 * Math.sqrt(4 * t * (1 - t)));
}

/** The patches of `draw(rest)`, each with what it becomes under the named morphs. */
export function expressive<Shape>(
  draw: (shape: Shape) => Patch[],
  rest: Shape,
  morphs: Record<string, Shape>,
): Patch[] {
  const drawn = Object.entries(morphs).map(([name, shape]) => ({ name, patches: draw(shape) }));
  return draw(rest).map((patch, index) => ({
    ...patch,
    targets: new Map(drawn.map(({ name, patches }) => [name, patches[index].vertices])),
  }));
}
