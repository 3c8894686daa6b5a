import {
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsIOR,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsSpecular,
  KHRMaterialsTransmission,
  KHRMaterialsUnlit,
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
  EmissiveStrength,
  InstancedMesh,
  IOR,
  PBRSpecularGlossiness,
  Specular,
  Transform,
  Transmission,
} from "npm:@gltf-transform/extensions@4.5.1";

/** The extensions that a file may require. */
export const EXTENSIONS = [
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsIOR,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsSpecular,
  KHRMaterialsTransmission,
  KHRMaterialsUnlit,
  KHRMeshQuantization,
  KHRTextureTransform,
];
