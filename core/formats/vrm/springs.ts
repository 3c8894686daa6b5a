import { checkLimit } from "../../limits.ts";
import type { ReadContext } from "../../load_context.ts";
import { clamp, mat4, vec3 } from "../../math.ts";
import type { Vec3 } from "../../math.ts";
import { restMatrices } from "../../skeleton.ts";
import type { Bone } from "../../skeleton.ts";
import type { Spring, SpringCollider } from "../../spring.ts";
import type { GLTF } from "../gltf/library.ts";
import { indexOf, listOf, numberOf, numbersOf, objectAt, objectOf, objectsOf } from "./json.ts";
import type { Unchecked } from "./json.ts";
import { vrmOf } from "./vrm_file.ts";

/** VRM 0 gives the last bone of a chain a tail this long, in metres. */
const LAST_TAIL = 0.07;

/** The spring bones of either version. A bone that several chains claim swings by the first. */
export function readSprings(json: GLTF.IGLTF, bones: readonly Bone[], context: ReadContext): Spring[] {
  const reader = new SpringReader(json, bones, context), { version, vrm } = vrmOf(json) ?? {};
  if (version === 0) reader.readVersion0(objectAt(vrm, "secondaryAnimation"));
  else reader.readVersion1(objectAt(json.extensions, "VRMC_springBone"));
  if (reader.hasStrays) context.warn("Left out spring bones and colliders that name nodes which do not exist");
  return [...reader.springs.values()];
}

class SpringReader {
  readonly springs = new Map<number, Spring>();
  hasStrays = false;
  readonly #nodes: GLTF.INode[];

  constructor({ nodes = [] }: GLTF.IGLTF, readonly bones: readonly Bone[], readonly context: ReadContext) {
    this.#nodes = nodes;
  }

  readVersion1({ colliders, colliderGroups, springs }: Unchecked): void {
    if (listOf(springs).length === 0) return;
    const all = objectsOf(colliders).map((collider) => this.#collider(collider)), matrices = restMatrices(this.bones);
    const groups = objectsOf(colliderGroups).map(({ colliders }) => pick(all, colliders));
    for (const { joints, center, colliderGroups } of objectsOf(springs)) {
      const chain = objectsOf(joints).filter(({ node }) => this.#node(node) >= 0),
        colliders = this.#join(groups, colliderGroups);
      chain.slice(0, -1).forEach((joint, link) => {
        const bone = this.#node(joint.node), next = this.bones[this.#node(chain[link + 1].node)];
        const tail = vec3.transformMat4(next.position, mat4.inverse(matrices[bone]), [0, 0, 0] as Vec3);
        this.#add({ ...joint, center }, { bone, tail, colliders, down: numbersOf<Vec3>(joint.gravityDir, [0, -1, 0]) });
      });
    }
  }

  /** Its vectors are Unity's, with Z the other way. The model has since been turned to face +Z. */
  readVersion0({ boneGroups, colliderGroups }: Unchecked): void {
    const groups = objectsOf(colliderGroups).map(({ node, colliders }) =>
      this.#node(node) < 0 ? [] : objectsOf(colliders).map(({ offset, radius }): SpringCollider => {
        const [x, y, z] = numbersOf<Vec3>(offset, [0, 0, 0]);
        return { bone: this.#node(node), offset: [x, y, -z], radius: numberOf(radius, 0) };
      })
    );
    for (const group of objectsOf(boneGroups)) {
      const colliders = this.#join(groups, group.colliderGroups),
        [x, y, z] = numbersOf<Vec3>(group.gravityDir, [0, -1, 0]);
      const swinging = new Set(listOf(group.bones).map((node) => this.#node(node)));
      for (const bone of swinging) {
        if (bone < 0 || this.springs.has(bone)) continue;
        const { children = [] } = this.#nodes[bone], { translation } = this.bones[children[0] ?? bone].rest!;
        const tail = vec3.scale(
          translation,
          children.length > 0 ? 1 : LAST_TAIL / vec3.length(translation),
          [0, 0, 0] as Vec3,
        );
        // "Stiffiness" is the format's own spelling.
        this.#add({ ...group, stiffness: group.stiffiness }, { bone, tail, colliders, down: [-x, y, z] });
        for (const child of children) swinging.add(child);
      }
    }
  }

  /** A tail of no length has no direction to swing in. */
  #add(settings: Unchecked, { down, ...placed }: Pick<Spring, "bone" | "tail" | "colliders"> & { down: Vec3 }): void {
    if (this.springs.has(placed.bone) || !(vec3.length(placed.tail) > 1e-8 && vec3.length(placed.tail) < 1e9)) return;
    this.springs.set(placed.bone, {
      ...placed,
      stiffness: numberOf(settings.stiffness, 1),
      drag: clamp(numberOf(settings.dragForce, 0.5), 0, 1),
      gravity: vec3.scale(down, numberOf(settings.gravityPower, 0), [0, 0, 0] as Vec3),
      radius: numberOf(settings.hitRadius, 0),
      center: indexOf(settings.center, this.#nodes.length),
    });
  }

  /** The extended shape, where there is one, stands in place of the plain one. */
  #collider({ node, shape, extensions }: Unchecked): SpringCollider[] {
    const { sphere, capsule, plane } = objectOf(
      objectAt(extensions, "VRMC_springBone_extended_collider").shape ?? shape,
    );
    const { offset, radius, tail, normal, inside } = objectOf(sphere ?? capsule ?? plane), bone = this.#node(node);
    return bone < 0 || !(sphere ?? capsule ?? plane) ? [] : [{
      bone,
      offset: numbersOf<Vec3>(offset, [0, 0, 0]),
      radius: numberOf(radius, 0),
      inside: inside === true,
      ...sphere
        ? {}
        : capsule
        ? { tail: numbersOf<Vec3>(tail, [0, 0, 0]) }
        : { normal: numbersOf<Vec3>(normal, [0, 0, 1]) },
    }];
  }

  #join(groups: SpringCollider[][], indices: unknown): SpringCollider[] {
    const colliders = pick(groups, indices);
    checkLimit("bones", colliders.length, { ...this.context, section: "spring colliders" });
    return colliders;
  }

  #node(value: unknown): number {
    const node = indexOf(value, this.#nodes.length);
    this.hasStrays ||= node < 0;
    return node;
  }
}

function pick(lists: SpringCollider[][], indices: unknown): SpringCollider[] {
  return [...new Set([...new Set(listOf(indices))].flatMap((index) => lists[indexOf(index, lists.length)] ?? []))];
}
