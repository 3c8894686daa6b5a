// three.js and @pixiv/three-vrm, as independent readers and players of VRM, VRMA, BVH, FBX and GLB.
import { VRMLoaderPlugin } from "npm:@pixiv/three-vrm@3.5.5";
import { VRMAnimationLoaderPlugin } from "npm:@pixiv/three-vrm-animation@3.5.5";
import { AnimationMixer, Group, LoopOnce, Quaternion, Texture, Vector3 } from "npm:three@0.187.0";
import { BVHLoader } from "npm:three@0.187.0/addons/loaders/BVHLoader.js";
import { FBXLoader } from "npm:three@0.187.0/addons/loaders/FBXLoader.js";
import { GLTFLoader } from "npm:three@0.187.0/addons/loaders/GLTFLoader.js";

import { retargetMotion } from "../../anim/mod.ts";
import { sampleTrack } from "../../core/sample_track.ts";

export { createVRMAnimationClip } from "npm:@pixiv/three-vrm-animation@3.5.5";
export { Vector3 } from "npm:three@0.187.0";

/** Runs `load` without the peers' remarks on the files. */
async function quietly(load) {
  const { warn } = console;
  console.warn = () => {};
  try {
    return await load();
  } finally {
    console.warn = warn;
  }
}

/** A GLB, with `userData.vrm` or `userData.vrmAnimations` if it is one of those. Deno cannot decode its images. */
export function loadWithThree(bytes) {
  const loader = new GLTFLoader()
    .register(() => ({ name: "no images", loadTexture: () => Promise.resolve(new Texture()) }))
    .register((parser) => new VRMLoaderPlugin(parser))
    .register((parser) => new VRMAnimationLoaderPlugin(parser));
  return quietly(() => loader.parseAsync(bytes.slice().buffer, ""));
}

/** Plays `clip` on `root`. The result poses it at a time. */
export function playerOf(root, clip) {
  const mixer = new AnimationMixer(root), action = mixer.clipAction(clip).setLoop(LoopOnce);
  action.clampWhenFinished = true;
  return (time) => {
    action.reset().play();
    mixer.setTime(time);
    root.updateMatrixWorld(true);
  };
}

/** three.js cannot bind a track to a BVH joint that has a colon in its name. */
const withoutNamespaces = (text) => text.replaceAll(/((?:ROOT|JOINT) \w+):/g, "$1");

/** A BVH, FBX, VRMA or GLB as three.js plays it: `(time) => (bone's name) => its place`. */
export async function openMotionWithThree(bytes, extension) {
  const { root, clip } = await quietly(async () => {
    if (extension === "bvh") {
      const { skeleton, clip } = new BVHLoader().parse(withoutNamespaces(new TextDecoder().decode(bytes)));
      return { root: new Group().add(skeleton.bones[0]), clip };
    }
    if (extension === "fbx") {
      const root = new FBXLoader().parse(bytes.slice().buffer, "");
      return { root, clip: root.animations.find(({ tracks }) => tracks.length > 0) };
    }
    const { scene, animations } = await new GLTFLoader().parseAsync(bytes.slice().buffer, "");
    return { root: scene, clip: animations[0] };
  });
  const pose = playerOf(root, clip);
  const placeOf = (name) =>
    (root.getObjectByName(name) ?? root.getObjectByName(name.replace(/\s/g, "_").replace(/[[\].:/]/g, "")))
      .getWorldPosition(new Vector3()).toArray();
  return (time) => (pose(time), placeOf);
}

/**
 * three-vrm with its humanoid held to Odori's keys, and warmed up as Odori's springs are. The result takes one step to
 * a time, and gives the nodes' matrices by their indices, facing +Z.
 *
 * three-vrm measures a spring's length to where its child was before the joints above it swung, where the specification
 * has a fixed length. `mended` brings the child up to date first.
 */
export async function besideThreeVrm(bytes, model, motion, { mended }) {
  const { scene, parser, userData: { vrm } } = await loadWithThree(bytes), nodes = await parser.getDependencies("node");
  const { bones } = retargetMotion(model, motion), rests = nodes.map((node) => node.clone(false));
  if (vrm.meta.metaVersion === "0") scene.rotation.y = Math.PI;
  scene.updateMatrixWorld(true);
  vrm.springBoneManager?.reset();
  for (const joint of mended ? vrm.springBoneManager?.joints ?? [] : []) {
    const { update } = joint;
    joint.update = (delta) => (joint.child?.updateWorldMatrix(false, false), update.call(joint, delta));
  }
  const step = (time, blend) => {
    for (const { name, translation, rotation } of bones) {
      const index = model.bones.findIndex((bone) => bone.name === name), { position, quaternion } = rests[index];
      if (translation) {
        nodes[index].position.copy(position).addScaledVector(new Vector3(...sampleTrack(translation, time)), blend);
      }
      if (rotation) {
        nodes[index].quaternion.copy(quaternion).multiply(
          new Quaternion().slerp(new Quaternion(...sampleTrack(rotation, time)), blend),
        );
      }
    }
    vrm.nodeConstraintManager?.update();
    scene.updateMatrixWorld(true);
    vrm.springBoneManager?.update(1 / 60);
    scene.updateMatrixWorld(true);
    return nodes.map(({ matrixWorld }) => matrixWorld.elements);
  };
  for (let warm = 1; warm <= 90; warm++) step(0, Math.min(warm / 30, 1));
  return (time) => step(time, 1);
}

/** A mixer that loops `clip` on `root`. */
export function mixerOf(root, clip) {
  const mixer = new AnimationMixer(root);
  mixer.clipAction(clip).play();
  return mixer;
}
