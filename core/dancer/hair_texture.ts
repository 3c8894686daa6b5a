import type { Image } from "../image.ts";
import type { Vec3 } from "../math.ts";
import { mix, smoothstep, spline } from "./vectors.ts";
import type { Vec2 } from "./vectors.ts";

const [WIDTH, HEIGHT] = [32, 256];
/** From the crown to the tips of the twin tails: apricot, ripening to coral. */
const GRADIENT: Vec3[] = [[255, 178, 118], [255, 172, 116], [253, 148, 112], [250, 132, 124], [255, 150, 160]];
const SHINE: Vec3 = [255, 232, 190];
const [SHINE_AT, SHINE_REACH] = [0.2, 0.035];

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
      const shine = smoothstep(1.1, 0.85, Math.hypot(across / 0.55, (down - SHINE_AT) / SHINE_REACH));
      colour.forEach((value, channel) => {
        data[(row * WIDTH + column) * 4 + channel] = Math.min(255, mix(value, SHINE[channel], shine));
      });
    }
  }
  return { width: WIDTH, height: HEIGHT, data };
}
