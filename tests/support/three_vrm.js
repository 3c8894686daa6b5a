// three.js and @pixiv/three-vrm, as independent readers and players of VRM, VRMA, BVH, FBX and GLB.
import { VRMLoaderPlugin } from "npm:@pixiv/three-vrm@3.5.5";
import { VRMAnimationLoaderPlugin } from "npm:@pixiv/three-vrm-animation@3.5.5";
import { AnimationMixer, Group, LoopOnce, Texture, Vector3 } from "npm:three@0.187.0";
import { BVHLoader } from "npm:three@0.187.0/addons/loaders/BVHLoader.js";
import { FBXLoader } from "npm:three@0.187.0/addons/loaders/FBXLoader.js";
import { GLTFLoader } from "npm:three@0.187.0/addons/loaders/GLTFLoader.js";

export { createVRMAnimationClip } from "npm:@pixiv/three-vrm-animation@3.5.5";
export { PropertyBinding, Quaternion, Vector3 } from "npm:three@0.187.0";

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
    .register((parser) => new VRMLoaderPlugin(parser, { autoUpdateHumanBones: false }))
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

/** A BVH, FBX, VRMA or GLB as three.js plays it: `(time) => (bone's name) => its place`. */
export async function openMotionWithThree(bytes, extension) {
  const { root, clip } = await quietly(async () => {
    if (extension === "bvh") {
      const { skeleton, clip } = new BVHLoader().parse(new TextDecoder().decode(bytes));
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
