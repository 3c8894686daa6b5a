import { quat } from "../../math.ts";
import type { BoneTracks, MorphTrack, Motion } from "../../motion.ts";
import type { Bone } from "../../skeleton.ts";
import type { GLTF } from "../gltf/library.ts";
import { indexOf, objectAt, objectOf } from "./json.ts";
import { vrmOf } from "./vrm_file.ts";

/** Whatever meshes such a file has are only there for a preview. */
export function isVrmAnimation(json: GLTF.IGLTF): boolean {
  return json.extensions?.VRMC_vrm_animation !== undefined && !vrmOf(json);
}

/**
 * A glTF clip as a VRM animation. That keeps each expression's weight in a node's X, and the gaze in another's
 * rotation.
 */
export function asVrmAnimation(clip: Motion, { extensions, nodes = [] }: GLTF.IGLTF): Motion {
  const vrma = objectAt(extensions, "VRMC_vrm_animation"), skeleton = clip.skeleton!;
  const tracksByName = new Map(clip.bones.map((tracks) => [tracks.name, tracks]));
  const take = (node: unknown): [Bone?, BoneTracks?] => {
    const bone = skeleton.bones[indexOf(node, nodes.length)], tracks = tracksByName.get(bone?.name);
    tracksByName.delete(bone?.name);
    return [bone, tracks];
  };
  const morphs = ["preset", "custom"].flatMap((kind) => Object.entries(objectAt(vrma, "expressions", kind)))
    .flatMap(([name, expression]): MorphTrack[] => {
      const [bone, { translation: track } = {} as BoneTracks] = take(objectOf(expression).node);
      if (!track) return [];
      const isTangent = (at: number): boolean => track.interpolation === "cubic" && at % 3 !== 1;
      const values = track.values.filter((_, at) => at % 3 === 0)
        .map((value, at) => isTangent(at) ? value : value + bone!.rest!.translation[0]);
      return [{ name, weight: { ...track, values } }];
    });
  const [eyes, { rotation: gaze } = {} as BoneTracks] = take(objectOf(vrma.lookAt).node);
  for (let at = 0; gaze && at < gaze.values.length; at += 4) {
    const key = gaze.values.subarray(at, at + 4);
    quat.multiply(eyes!.rest!.rotation, key, key);
  }
  return { ...clip, bones: [...tracksByName.values()], morphs: [...clip.morphs, ...morphs], ...gaze && { gaze } };
}
