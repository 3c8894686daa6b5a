import { oncePer } from "../core/memo.ts";
import type { Rig } from "../core/model.ts";
import { inverseBindMatrix, parentsFirst, restTransform } from "../core/skeleton.ts";
import type { Bone } from "../core/skeleton.ts";

/** A rig's bones as flat arrays, indexed by bone. It is immutable, and shared by all characters of that rig. */
export interface Skeleton {
  readonly count: number;
  /** A root's parent is `count`, which stands for model space. */
  readonly parents: Int32Array;
  /** The bones depth first, so that a bone is followed by all of its descendants. */
  readonly order: Int32Array;
  /** A bone's place in `order`. */
  readonly ranks: Int32Array;
  /** The place in `order` after a bone's last descendant. */
  readonly subtreeEnds: Int32Array;
  /** Three numbers a bone. */
  readonly restTranslations: Float64Array;
  /** Four numbers a bone. */
  readonly restRotations: Float64Array;
  /** 1 for a bone whose rest rotation is not the identity. */
  readonly hasOwnAxes: Uint8Array;
  /** Sixteen numbers a bone. */
  readonly inverseBinds: Float32Array;
  /** 1 for a bone whose inverse bind is more than a translation to its rest position. */
  readonly hasOwnBind: Uint8Array;
  /** 1 for a bone that has its parent's skin matrix for as long as it does not move by itself. */
  readonly ridesParent: Uint8Array;
}

/** The compiled bones of a rig. */
export const skeletonOf: (rig: Rig) => Skeleton = oncePer(({ bones }) => {
  const rests = bones.map((_, bone) => restTransform(bones, bone));
  const parents = Int32Array.from(bones, ({ parent }) => parent < 0 ? bones.length : parent);
  const flags = (test: (bone: Bone) => unknown): Uint8Array => Uint8Array.from(bones, (bone) => test(bone) ? 1 : 0);
  return {
    count: bones.length,
    parents,
    ...depthFirst(bones, parents),
    restTranslations: Float64Array.from(rests.flatMap((rest) => rest.translation)),
    restRotations: Float64Array.from(rests.flatMap((rest) => rest.rotation)),
    hasOwnAxes: flags(({ rest }) => rest?.rotation.slice(0, 3).some((value) => value !== 0)),
    inverseBinds: Float32Array.from(bones.flatMap((bone) => [...inverseBindMatrix(bone)])),
    hasOwnBind: flags((bone) => bone.inverseBind),
    ridesParent: flags(({ parent, rest, inverseBind }) =>
      parent >= 0 && !rest && !inverseBind && !bones[parent].inverseBind
    ),
  };
});

/** Whether `bone` is `ancestor`, or hangs from it. */
export function isWithin({ ranks, subtreeEnds }: Skeleton, bone: number, ancestor: number): boolean {
  return ranks[bone] >= ranks[ancestor] && ranks[bone] < subtreeEnds[ancestor];
}

function depthFirst(bones: readonly Bone[], parents: Int32Array): Pick<Skeleton, "order" | "ranks" | "subtreeEnds"> {
  const downwards = parentsFirst(bones);
  const sizes = new Int32Array(bones.length + 1).fill(1);
  for (const bone of downwards.toReversed()) sizes[parents[bone]] += sizes[bone];

  const order = new Int32Array(bones.length), ranks = new Int32Array(bones.length);
  const nextFree = new Int32Array(bones.length + 1);
  for (const bone of downwards) {
    ranks[bone] = nextFree[parents[bone]];
    order[ranks[bone]] = bone;
    nextFree[parents[bone]] += sizes[bone];
    nextFree[bone] = ranks[bone] + 1;
  }
  return { order, ranks, subtreeEnds: ranks.map((rank, bone) => rank + sizes[bone]) };
}
