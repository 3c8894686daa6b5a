import { vec3 } from "../../math.ts";
import type { Vec3 } from "../../math.ts";
import { between, smoothstep } from "./vectors.ts";

/** The bones that a vertex follows, by name. */
export interface SkinWeights {
  bones: string[];
  weights: number[];
  /** Makes the vertex swing round this point (SDEF), so that a bent joint keeps its thickness. */
  pivot?: Vec3;
}

/** Gives each point of a shape its skin. */
export type Skinner = (position: Vec3) => SkinWeights;

/** Where one bone of a chain takes over from the last: within `ease` of `position`. */
export interface Handover {
  bone: string;
  position: Vec3;
  ease: number;
  /** Whether the joint keeps its thickness when it bends or twists. */
  round?: boolean;
}

/** Follows one bone. */
export function rigid(bone: string): Skinner {
  const skin = { bones: [bone], weights: [1] };
  return () => skin;
}

/** Follows a line of bones that runs along `direction` from the bone `first`. The handovers must not overlap. */
export function chain(first: string, direction: Vec3, handovers: Handover[]): Skinner {
  return (point) => {
    let previous = first;
    for (const { bone, position, ease, round } of handovers) {
      const share = smoothstep(-ease, ease, vec3.dot(between(position, point), direction));
      if (share === 0) break;
      if (share < 1) {
        return { bones: [previous, bone], weights: [1 - share, share], pivot: round ? position : undefined };
      }
      previous = bone;
    }
    return { bones: [previous], weights: [1] };
  };
}
