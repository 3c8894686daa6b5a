import type { Image } from "../../image.ts";
import type { Vec3 } from "../../math.ts";
import { mix, smoothstep, spline } from "../sculpting/vectors.ts";
import type { Vec2 } from "../sculpting/vectors.ts";

const [WIDTH, HEIGHT] = [48, 256];
/** From the crown to the tips of the twin tails: apricot, ripening to coral. */
const GRADIENT: Vec3[] = [[255, 186, 124], [255, 176, 116], [254, 152, 112], [252, 136, 124], [255, 150, 164]];
const GROOVE: Vec3 = [232, 112, 92];
const SHINE: Vec3 = [255, 234, 192];
const SHINE_AT = 0.19;
/** The strokes of the highlight: where each lies across the lock, half its width, and how far it reaches. */
const GLINTS: Vec3[] = [[-0.5, 0.3, 0.016], [0, 0.36, 0.03], [0.48, 0.28, 0.02]];

/** The place on the hair's texture for a point `across` a lock from -1 to 1, and `down` the gradient from 0 to 1. */
export function onHairTexture(across: number, down: number): Vec2 {
  return [0.5 + 0.46 * across, mix(0.02, 0.98, down)];
}

/** One lock, with a highlight. Side by side, the locks' highlights make a ring round her head. */
export function paintHair(): Image {
  const data = new Uint8Array(WIDTH * HEIGHT * 4).fill(255);
  for (let row = 0; row < HEIGHT; row++) {
    const down = row / (HEIGHT - 1);
    const colour = spline(GRADIENT, down);
    for (let column = 0; column < WIDTH; column++) {
      const across = 2 * column / (WIDTH - 1) - 1;
      const groove = 0.5 * smoothstep(0.55, 1.05, Math.abs(across)) * smoothstep(0, 0.25, down);
      const shine = Math.abs(down - SHINE_AT) < 0.04 ? shineAt(across, down) : 0;
      for (let channel = 0; channel < 3; channel++) {
        const value = mix(mix(colour[channel], GROOVE[channel], groove), SHINE[channel], shine);
        data[(row * WIDTH + column) * 4 + channel] = Math.min(255, value);
      }
    }
  }
  return { width: WIDTH, height: HEIGHT, data };
}

function shineAt(across: number, down: number): number {
  const depths = GLINTS.map(([centre, halfWidth, reach]) => {
    return reach * (1 - Math.abs(across - centre) / halfWidth) - Math.abs(down - SHINE_AT);
  });
  return smoothstep(-0.004, 0.002, Math.max(...depths));
}
