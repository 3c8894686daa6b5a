// three.js, as an independent reader and player of OBJ and glTF.
export { AnimationMixer, LoopOnce, Vector3 } from "npm:three@0.187.0";
export { GLTFLoader } from "npm:three@0.187.0/addons/loaders/GLTFLoader.js";
export { OBJLoader } from "npm:three@0.187.0/addons/loaders/OBJLoader.js";
