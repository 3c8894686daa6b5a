import { isRole } from "../../humanoid/roles.ts";
import type { HumanoidBones } from "../../humanoid/roles.ts";
import type { GLTF } from "../gltf/library.ts";
import { indexOf, objectAt, objectOf, objectsOf, textOf } from "./json.ts";
import type { Unchecked } from "./json.ts";

/** The extensions of VRM that a file may require. */
export const VRM_EXTENSIONS = [
  "VRM",
  "VRMC_vrm",
  "VRMC_vrm_animation",
  "VRMC_materials_mtoon",
  "VRMC_materials_hdr_emissiveMultiplier",
  "VRMC_node_constraint",
  "VRMC_springBone",
  "VRMC_springBone_extended_collider",
];

/** A file's main VRM extension. A file that has both is read as VRM 1. */
export function vrmOf({ extensions }: GLTF.IGLTF): { version: 0 | 1; vrm: Unchecked } | undefined {
  if (extensions?.VRMC_vrm !== undefined) return { version: 1, vrm: objectOf(extensions.VRMC_vrm) };
  return extensions?.VRM === undefined ? undefined : { version: 0, vrm: objectOf(extensions.VRM) };
}

/** VRM 0 faces -Z. VRM 1 faces +Z, as the rest of glTF does. */
export function facesBackwards(json: GLTF.IGLTF): boolean {
  return vrmOf(json)?.version === 0;
}

/** The nodes of a VRM's or a VRMA's humanoid, under the names that the file gives them. */
export function humanoidNames(json: GLTF.IGLTF): Map<number, string> {
  const { humanBones } = objectAt(vrmOf(json)?.vrm ?? json.extensions?.VRMC_vrm_animation, "humanoid");
  const named = [
    ...objectsOf(humanBones).map(({ node, bone }) => [node, bone]),
    ...Object.entries(objectOf(humanBones)).map(([name, entry]) => [objectOf(entry).node, name]),
  ];
  const names = new Map(named.map(([node, name]) => [indexOf(node, json.nodes?.length ?? 0), textOf(name)]));
  names.delete(-1);
  return names;
}

/** The file's table of roles, if it has one. VRM 0, and drafts of VRM 1, name the thumb's joints as a finger's. */
export function readRoles(json: GLTF.IGLTF): HumanoidBones | undefined {
  const names = [...humanoidNames(json)];
  const isOld = facesBackwards(json) || names.some(([, name]) => name.endsWith("ThumbIntermediate"));
  const renamed = (name: string): string =>
    isOld ? name.replace("ThumbProximal", "ThumbMetacarpal").replace("ThumbIntermediate", "ThumbProximal") : name;
  const roles = names.map(([node, name]) => [renamed(name), node]).filter(([role]) => isRole(role));
  return roles.length > 0 ? Object.fromEntries(roles) : undefined;
}
