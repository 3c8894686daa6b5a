import type { GLTF } from "../gltf/library.ts";
import { listOf, objectAt } from "./json.ts";
import { vrmOf } from "./vrm_file.ts";

/** The keys of both versions' `meta`, VRM 0's spelling of "usage" included. */
const LABELS: [label: string, ...keys: string[]][] = [
  ["Title", "name", "title"],
  ["Version", "version"],
  ["Author", "authors", "author"],
  ["Copyright", "copyrightInformation"],
  ["Contact", "contactInformation"],
  ["References", "references", "reference"],
  ["Licence", "licenseUrl", "licenseName"],
  ["Who may perform as it", "avatarPermission", "allowedUserName"],
  ["Commercial use", "commercialUsage", "commercialUssageName"],
  ["Violent use", "allowExcessivelyViolentUsage", "violentUssageName"],
  ["Sexual use", "allowExcessivelySexualUsage", "sexualUssageName"],
  ["Political or religious use", "allowPoliticalOrReligiousUsage"],
  ["Antisocial or hateful use", "allowAntisocialOrHateUsage"],
  ["Credit", "creditNotation"],
  ["Redistribution", "allowRedistribution"],
  ["Modification", "modification"],
  ["Other terms", "otherLicenseUrl", "otherPermissionUrl"],
  ["Third-party licences", "thirdPartyLicenses"],
];

/** What VRM 1 takes a term to be where the file is silent. */
const DEFAULTS = {
  avatarPermission: "onlyAuthor",
  commercialUsage: "personalNonProfit",
  creditNotation: "required",
  allowRedistribution: false,
  modification: "prohibited",
};

/** A VRM's author and terms of use, one a line. Any other glTF has none. */
export function readTerms(json: GLTF.IGLTF): string[] {
  const { version, vrm } = vrmOf(json) ?? {};
  const meta: Record<string, unknown> = { ...version === 1 && DEFAULTS, ...objectAt(vrm, "meta") };
  return LABELS.flatMap(([label, ...keys]) => {
    const values = keys.flatMap((key) => [meta[key], ...listOf(meta[key])])
      .map((value) => typeof value === "boolean" ? value ? "allowed" : "not allowed" : value)
      .filter((value) => typeof value === "string" && value.trim() !== "");
    return values.length > 0 ? [`${label}: ${[...new Set(values)].join(", ")}`] : [];
  });
}
