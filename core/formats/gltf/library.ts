import {
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRLightsPunctual,
  KHRMaterialsClearcoat,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsIOR,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsSheen,
  KHRMaterialsSpecular,
  KHRMaterialsTransmission,
  KHRMaterialsUnlit,
  KHRMaterialsVolume,
  KHRMeshQuantization,
  KHRTextureTransform,
} from "npm:@gltf-transform/extensions@4.5.1";

export { Accessor, BufferUtils, Document, Logger, WebIO } from "npm:@gltf-transform/core@4.5.1";
export { KHRMaterialsUnlit };
export type {
  Animation,
  AnimationChannel,
  GLTF,
  Material as GltfMaterial,
  Node,
  Primitive,
  PrimitiveTarget,
  Skin,
  Texture as GltfTexture,
  TextureInfo,
} from "npm:@gltf-transform/core@4.5.1";
export type {
  Clearcoat,
  EmissiveStrength,
  InstancedMesh,
  IOR,
  Light as GltfLight,
  PBRSpecularGlossiness,
  Sheen,
  Specular,
  Transform,
  Transmission,
  Volume,
} from "npm:@gltf-transform/extensions@4.5.1";

/** The extensions that a file may require. */
export const EXTENSIONS = [
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRLightsPunctual,
  KHRMaterialsClearcoat,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsIOR,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsSheen,
  KHRMaterialsSpecular,
  KHRMaterialsTransmission,
  KHRMaterialsUnlit,
  KHRMaterialsVolume,
  KHRMeshQuantization,
  KHRTextureTransform,
];
