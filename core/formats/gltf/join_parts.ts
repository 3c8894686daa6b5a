import { plainColor } from "../../geometry/plain_color.ts";
import { concatenate } from "../../geometry/rows.ts";
import { blendedLast } from "../../geometry/runs.ts";
import { completeMaterial } from "../../material.ts";
import type { Material } from "../../material.ts";
import { completeMesh, Skinning } from "../../mesh.ts";
import type { Mesh } from "../../mesh.ts";
import type { ScenePrimitive } from "./scene.ts";

/** One mesh of all the parts. */
export interface Joined {
  readonly mesh: Mesh;
  /** One for each way of drawing, however many parts share it. */
  readonly materials: Material[];
  /** For each of `materials`, the file's material that it came from, or -1. */
  readonly sources: number[];
  /** Where each part's vertices start. */
  readonly firstVertices: ReadonlyMap<ScenePrimitive, number>;
}

export function joinParts(parts: readonly ScenePrimitive[]): Joined {
  const firstVertices = new Map<ScenePrimitive, number>();
  let vertexCount = 0;
  for (const part of parts) {
    firstVertices.set(part, vertexCount);
    vertexCount += part.positions.length / 3;
  }
  const join = (
    name: "uvs" | "extraUvs" | "tangents" | "colors",
    width: number,
    fill = 0,
  ): Float32Array | undefined => {
    if (!parts.some((part) => part[name])) return undefined;
    const values = new Float32Array(vertexCount * width).fill(fill);
    for (const part of parts) values.set(part[name] ?? [], firstVertices.get(part)! * width);
    return values;
  };

  const runs = blendedLast(groupByMaterial(parts).sort((a, b) => queueOf(a) - queueOf(b)));
  let firstIndex = 0;
  const materials = runs.map(({ members, ...fields }) => {
    const indexCount = members.reduce((sum, { indices }) => sum + indices.length, 0);
    firstIndex += indexCount;
    return { ...fields, firstIndex: firstIndex - indexCount, indexCount };
  });
  const shifted = (part: ScenePrimitive): Uint32Array => {
    const first = firstVertices.get(part)!;
    return part.indices.map((index) => index + first);
  };

  const [tangents, colors, extraUvs] = [join("tangents", 4), join("colors", 4, 1), join("extraUvs", 4)];
  const boneWeights = concatenate(Float32Array, parts.map((part) => part.boneWeights));
  const mesh = completeMesh({
    indices: concatenate(Uint32Array, runs.flatMap(({ members }) => members.map(shifted))),
    positions: concatenate(Float32Array, parts.map((part) => part.positions)),
    normals: concatenate(Float32Array, parts.map((part) => part.normals)),
    uvs: join("uvs", 2),
    boneIndices: concatenate(Uint16Array, parts.map((part) => part.boneIndices)),
    boneWeights,
    skinning: new Uint8Array(vertexCount).map((_, at) => boneWeights[at * 4] === 1 ? Skinning.BDEF1 : Skinning.BDEF4),
    extraUvs: extraUvs && [extraUvs],
    ...tangents && { tangents },
    ...colors && { colors },
    ...parts.some((part) => part.minorBones) && { minorBones: joinMinorBones(parts) },
  });
  return { mesh, materials, sources: runs.map(({ members }) => members[0].surface.source), firstVertices };
}

function joinMinorBones(parts: readonly ScenePrimitive[]): Mesh["minorBones"] {
  return {
    indices: concatenate(Uint16Array, parts.map((part) => part.minorBones?.indices ?? part.boneIndices)),
    weights: concatenate(Float32Array, parts.map((part) => part.minorBones?.weights ?? part.boneWeights.map(() => 0))),
  };
}

function queueOf({ alphaMode, members }: Material & { members: ScenePrimitive[] }): number {
  return alphaMode === "blend" ? members[0].surface.queue ?? 0 : 0;
}

function groupByMaterial(parts: readonly ScenePrimitive[]): (Material & { members: ScenePrimitive[] })[] {
  const variantOf = ({ topology, colors, hasNormals, mirroring }: ScenePrimitive): string =>
    `${topology} ${!colors} ${hasNormals} ${mirroring?.bone}`;
  return [...Map.groupBy(parts, (part) => part.surface).values()]
    .flatMap((sharing) => [...Map.groupBy(sharing, variantOf).values()])
    .map((members) => {
      const [{ surface, topology, colors, hasNormals, mirroring }] = members;
      const material = completeMaterial({
        diffuse: plainColor({ vertexColors: colors !== undefined, unlit: !hasNormals }),
        ...structuredClone(surface.fields),
        ...!hasNormals && { shading: "unlit" },
        ...mirroring && { mirroring },
        topology,
        vertexColors: colors !== undefined && surface.fields.shading !== "mtoon",
      });
      return { ...material, members };
    });
}
