import { clamp } from "../math.ts";
import type { Bone, IkChain } from "../skeleton.ts";
import { partOf } from "./faults.ts";
import type { Faults } from "./faults.ts";
import { isIndex, isSound, mendFields } from "./numbers.ts";

/** Real files ask for up to a few thousand iterations, of which the solver runs the first `USEFUL_ITERATIONS`. */
const MAX_ITERATIONS = 10_000;
const USEFUL_ITERATIONS = 256;

/** The most that PMD can hold. A chain's cost grows with the square of its length. */
const MAX_LINKS = 255;

/** The chains that can be solved, mended in place. */
export function mendIkChains(chains: readonly IkChain[], bones: readonly Bone[], faults: Faults): IkChain[] {
  const exists = (bone: number): boolean => isIndex(bone, bones.length);
  return chains.filter((chain, index) => {
    const { goal, effector, links } = chain;
    const part = exists(goal) ? partOf(bones[goal], goal) : index;
    if (!exists(goal) || !exists(effector)) {
      faults.add("Removed IK chains whose goal or target does not exist", part);
      return false;
    }
    chain.links = links.filter(({ bone }) => {
      if (!exists(bone)) faults.add("Removed links that name a missing bone from IK chains", part);
      else if (bone === effector) faults.add("Removed links that were their own effector from IK chains", part);
      return exists(bone) && bone !== effector;
    });
    if (chain.links.splice(MAX_LINKS).length > 0) {
      faults.add(`Kept only the first ${MAX_LINKS} links of IK chains`, part);
    }
    if (!(chain.iterations >= 0 && chain.iterations <= MAX_ITERATIONS)) {
      chain.iterations = clamp(chain.iterations || 0, 0, USEFUL_ITERATIONS);
      faults.add("Limited absurd iteration counts of IK chains", part);
    }
    if (mendAngles(chain)) faults.add("Replaced invalid angle limits of IK chains", part);
    return true;
  });
}

function mendAngles(chain: IkChain): boolean {
  let mended = !isSound(chain.stepLimit);
  if (mended) chain.stepLimit = 1;
  for (const { limits } of chain.links) if (limits && mendFields(limits, ["min", "max"])) mended = true;
  return mended;
}
