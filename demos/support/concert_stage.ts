import { cube, sphere, withMaterial } from "../../mod.ts";
import type { Light, Stage, Vec3 } from "../../mod.ts";

const PINK: Vec3 = [1, 0.12, 0.45],
  BLUE: Vec3 = [0.08, 0.45, 1],
  GOLD: Vec3 = [1, 0.6, 0.2],
  WARM: Vec3 = [1, 0.88, 0.78];
const BACK = -3, TRUSS = 3.3;
/** Where the spots hang along the truss, and their colours. */
const SPOTS: [number, Vec3][] = [[-3, BLUE], [-1.8, PINK], [-0.6, GOLD], [0.6, GOLD], [1.8, PINK], [3, BLUE]];

/** Builds a dark stage around the origin. Returns its lights at a point of their loop, from 0 to 1. */
export async function setConcert(stage: Stage): Promise<(phase: number) => Light[]> {
  Object.assign(stage, {
    environment: "none",
    sun: { color: [0.17, 0.16, 0.24], direction: [0, -0.5, -1] },
    shadows: false,
    background: [0.01, 0.01, 0.03, 1],
    haze: 0.045,
    toneMap: "neutral",
  });
  const boards = cube({ size: [14, 0.2, 8], center: [0, -0.1, 0.6] });
  await stage.add(await withMaterial(boards, { diffuse: [0.16, 0.16, 0.19], roughness: 0.38 }));
  const wall = cube({ size: [14, 6, 0.2], center: [0, 3, BACK - 0.1] });
  await stage.add(await withMaterial(wall, { diffuse: [0.3, 0.3, 0.34], roughness: 0.9, castsShadow: false }));
  for (const [x, color] of SPOTS) {
    const emission = color.map((value) => 0.6 + 14 * value) as Vec3;
    const lens = await withMaterial(sphere({ radius: 0.06 }), { shading: "unlit", emission, castsShadow: false });
    await stage.add(lens, { position: [x, TRUSS, BACK + 0.8] });
  }
  return (phase) => [...spots(phase * 2 * Math.PI), ...smallLamps(phase * 2 * Math.PI)];
}

function spots(turn: number): Light[] {
  const aimed = (position: Vec3, target: Vec3): { kind: "spot"; position: Vec3; direction: Vec3 } => (
    { kind: "spot", position, direction: target.map((value, axis) => value - position[axis]) as Vec3 }
  );
  const sweeping = SPOTS.map(([x, color], index): Light => {
    const target: Vec3 = [x * (0.45 + 0.45 * Math.sin(turn + Math.abs(x))), 0, 0.5 + 0.6 * Math.cos(turn + index)];
    return {
      ...aimed([x, TRUSS, BACK + 0.8], target),
      color,
      intensity: 42,
      angle: 0.13,
      softness: 0.5,
      shadow: color === PINK,
    };
  });
  return [{
    ...aimed([1.2, 2.6, 5.5], [0, 0.85, 0]),
    color: WARM,
    intensity: 72,
    range: 8.4, // It ends before the wall.
    angle: 0.2,
    softness: 0.4,
    shadow: true,
  }, ...sweeping];
}

/** A wave runs outwards through 768 lamps on the wall and 256 in rings on the floor. */
function smallLamps(turn: number): Light[] {
  const lamp = (position: Vec3, distance: number, brightest: number): Light => {
    const share = 0.5 + 0.5 * Math.sin(1.1 * distance - turn),
      pulse = (0.5 + 0.5 * Math.sin(3.5 * distance - 2 * turn)) ** 3;
    const color = BLUE.map((value, channel) => value + (PINK[channel] - value) * share) as Vec3;
    return { kind: "point", position, color, intensity: brightest * (0.12 + pulse), range: 0.16 };
  };
  const wall = Array.from({ length: 768 }, (_, index) => {
    const x = (index % 48 - 23.5) * 0.2, y = 0.2 + Math.floor(index / 48) * 0.2;
    return lamp([x, y, BACK + 0.025], Math.hypot(x, y - 1.1), 0.008);
  });
  const floor = Array.from({ length: 256 }, (_, index) => {
    const radius = 1.3 + 0.4 * (index % 4), angle = index / 256 * 2 * Math.PI;
    return lamp([radius * Math.sin(angle), 0.025, radius * Math.cos(angle)], radius, 0.014);
  });
  return [...wall, ...floor];
}
