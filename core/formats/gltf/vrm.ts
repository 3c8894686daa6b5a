// The little of VRM that a plain glTF reader needs. Its spring bones and its toon shader are not read.
import type { GLTF } from "./library.ts";

interface VrmExtensions {
  VRM?: { humanoid?: { humanBones?: { bone?: unknown; node?: unknown }[] } };
  VRMC_vrm?: { humanoid?: { humanBones?: Record<string, { node?: unknown }> } };
}

/** VRM 0 faces -Z. VRM 1 faces +Z, as the rest of glTF does. */
export function facesBackwards({ extensions }: GLTF.IGLTF): boolean {
  return extensions?.VRM !== undefined && extensions.VRMC_vrm === undefined;
}

/** The humanoid name, such as `head`, of each node that has one. */
export function humanoidNames({ extensions }: GLTF.IGLTF): Map<unknown, string> {
  const { VRM, VRMC_vrm }: VrmExtensions = extensions ?? {};
  const listed = Object.values(VRM?.humanoid?.humanBones ?? []).map((entry) => [entry?.node, entry?.bone]);
  const keyed = Object.entries(VRMC_vrm?.humanoid?.humanBones ?? {}).map(([name, entry]) => [entry?.node, name]);
  return new Map([...listed, ...keyed].filter((pair): pair is [unknown, string] => typeof pair[1] === "string"));
}
