import { OdoriError } from "../../errors.ts";
import { findOwnAncestor } from "../../geometry/ancestry.ts";
import { checkLimit, DEFAULT_LIMITS } from "../../limits.ts";
import type { ReadContext } from "../../load_context.ts";
import type { Material } from "../../material.ts";
import { mat4, quat } from "../../math.ts";
import type { Quat, Vec3 } from "../../math.ts";
import { completeBone, parentsFirst, restMatrices } from "../../skeleton.ts";
import type { Bone, Transform } from "../../skeleton.ts";
import { facesBackwards, humanoidNames } from "../vrm/vrm_file.ts";
import { readFloats } from "./accessors.ts";
import type { Node, Skin } from "./library.ts";
import type { Gltf } from "./read_document.ts";
import { uniqueNames } from "./unique_names.ts";

/** How a node's mesh follows the bones. */
export interface SkinBinding {
  /** The bone of each joint index. A mesh with no skin has one joint. */
  readonly bones: readonly number[];
  /** From the file's vertices to the model's. */
  readonly matrix: Float32Array;
  /** Whether the bones mirror the model's vertices at rest. */
  readonly mirrored: boolean;
}

/** The bones of a glTF: one for each node, in order, then the helpers that binding needs. */
export class NodeSkeleton {
  readonly bones: Bone[];
  readonly #context: ReadContext;
  readonly #unique = uniqueNames();
  readonly #indices: Map<Node | null, number>;
  readonly #worlds: Float32Array[];
  /** The bones whose size a clip changes, or an ancestor's. */
  readonly #resized: Set<number>;
  /** Those of them that may be mirrored by that. */
  readonly #flippable = new Set<number>();
  readonly #skins = new Map<Skin, SkinBinding>();
  /** By a node's index and an inverse bind matrix, the bone that has both. */
  readonly #bound = new Map<string, number>();
  readonly #taken = new Set<number>();

  constructor({ json, document }: Gltf, context: ReadContext) {
    this.#context = context;
    const nodes = document.getRoot().listNodes();
    this.#indices = new Map(nodes.map((node, index) => [node, index]));
    const humanoid = humanoidNames(json);
    const top = facesBackwards(json) ? nodes.length : -1;
    this.bones = nodes.map((node, index) =>
      completeBone({
        name: this.#unique(node.getName() || `node ${index}`),
        englishName: humanoid.get(index) ?? "",
        parent: this.#indices.get(node.getParentNode()) ?? top,
        rest: restOf(node),
      })
    );
    if (top >= 0) this.#add({ name: "facing", rest: { ...unmoved(), rotation: [0, 1, 0, 0] } });
    const looped = findOwnAncestor(this.bones);
    if (looped) {
      throw new OdoriError("format", `the node "${looped.name}" is its own ancestor`, {
        file: context.file,
        section: "nodes",
      });
    }

    this.#worlds = restMatrices(this.bones);
    this.bones.forEach((bone, index) => {
      bone.position = [...this.#worlds[index].subarray(12, 15)] as Vec3;
      bone.inverseBind = inverseOf(this.#worlds[index]) ?? mat4.identity();
    });
    const channels = document.getRoot().listAnimations().flatMap((animation) => animation.listChannels());
    this.#resized = new Set(
      channels.filter((channel) => channel.getTargetPath() === "scale" && channel.getTargetNode())
        .map((channel) => this.#indices.get(channel.getTargetNode())!),
    );
    for (
      const channel of channels.filter((channel) => channel.getTargetPath() === "scale" && channel.getTargetNode())
    ) {
      const node = channel.getTargetNode()!, keys = channel.getSampler()?.getOutput()?.getArray() ?? [];
      if ([node.getScale(), keys].some((scales) => scales.some((scale) => scale < 0))) {
        this.#flippable.add(this.#indices.get(node)!);
      }
    }
    for (const index of parentsFirst(this.bones)) {
      for (const set of [this.#resized, this.#flippable]) if (set.has(this.bones[index].parent)) set.add(index);
    }
  }

  /** How to tell that a mesh is mirrored, if keys can do that to all of it. */
  mirroringOf({ bones, mirrored }: SkinBinding): Material["mirroring"] {
    const flips = bones.every((bone) => this.#flippable.has(bone) || this.#flippable.has(this.bones[bone].parent));
    return flips ? { bone: bones[0], atRest: mirrored } : undefined;
  }

  boneOf(node: Node): Bone {
    return this.bones[this.#indices.get(node)!];
  }

  /**
   * Binds a mesh that moves with its node. Its vertices go into model space, unless the node's size changes: a part
   * that grows from nothing would lose its shape there.
   */
  bindRigid(node: Node): SkinBinding {
    const index = this.#indices.get(node)!;
    const world = this.#worlds[index];
    const inverse = this.#resized.has(index) ? undefined : inverseOf(world);
    if (inverse) return { bones: [this.#bind(index, inverse)], matrix: world, mirrored: false };
    return {
      bones: [this.#bind(index, mat4.identity())],
      matrix: mat4.identity(),
      mirrored: mat4.determinant(world) < 0,
    };
  }

  /** Binds a skinned mesh, whose own node has no effect on it. */
  bindSkin(skin: Skin): SkinBinding {
    if (this.#skins.has(skin)) return this.#skins.get(skin)!;
    const joints = skin.listJoints().map((node) => this.#indices.get(node)!);
    const accessor = skin.getInverseBindMatrices();
    const expected = { name: "inverseBindMatrices", widths: [16], count: joints.length };
    const matrices = accessor && readFloats(accessor, expected, this.#context);
    const inverseBinds = joints.map((_, joint) => matrices?.slice(joint * 16, joint * 16 + 16) ?? mat4.identity());
    const mirroring = joints.filter((node, joint) =>
      mat4.determinant(this.#worlds[node]) * mat4.determinant(inverseBinds[joint]) < 0
    );
    const bones = joints.map((node, joint) => this.#bind(node, inverseBinds[joint]));
    this.#skins.set(skin, { bones, matrix: mat4.identity(), mirrored: mirroring.length > joints.length / 2 });
    return this.#skins.get(skin)!;
  }

  /** A bone has one inverse bind matrix, so a node that needs another gets a helper that moves with it. */
  #bind(node: number, inverseBind: Float32Array): number {
    const key = `${node} ${inverseBind}`;
    if (!this.#bound.has(key)) {
      const { name, position } = this.bones[node];
      const bone = this.#taken.has(node)
        ? this.#add({ name: `${name} bind`, parent: node, position: [...position], rest: unmoved() })
        : node;
      this.bones[bone].inverseBind = inverseBind;
      this.#taken.add(node);
      this.#bound.set(key, bone);
    }
    return this.#bound.get(key)!;
  }

  #add(parts: Partial<Bone> & { name: string }): number {
    const limits = { ...this.#context.limits, bones: Math.min(this.#context.limits.bones, DEFAULT_LIMITS.bones) };
    checkLimit("bones", this.bones.length + 1, { limits, file: this.#context.file, section: "skins" });
    return this.bones.push(completeBone({ ...parts, name: this.#unique(parts.name) })) - 1;
  }
}

function unmoved(): Transform {
  return { translation: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] };
}

/** A matrix with a zero scale leaves its rotation undefined. */
function restOf(node: Node): Transform {
  const given = node.getRotation();
  const rotation: Quat = [0, 0, 0, 1];
  if (quat.length(given) > 1e-4) quat.normalize(given, rotation);
  return { translation: [...node.getTranslation()], rotation, scale: [...node.getScale()] };
}

function inverseOf(matrix: Float32Array): Float32Array | undefined {
  const inverse = mat4.inverse(matrix);
  return inverse.every(Number.isFinite) ? inverse : undefined;
}
