/** What a file's name says that it is. Its content has the last word, but lists of files go by this. */
export type FileKind = keyof typeof EXTENSIONS;

const EXTENSIONS = {
  model: ["pmx", "pmd", "glb", "gltf", "vrm", "obj", "x"],
  motion: ["vmd", "vpd", "vrma", "bvh", "fbx"],
  image: ["png", "jpg", "jpeg", "bmp", "tga", "dds", "gif", "webp", "ktx2", "hdr", "exr", "spa", "sph"],
  sound: ["wav", "mp3", "ogg", "oga", "opus", "m4a", "aac", "flac"],
  video: ["mp4", "m4v", "mov", "webm", "mkv", "avi", "wmv", "mpg", "mpeg", "ogv"],
  scene: ["json"],
  project: ["pmm"],
  zip: ["zip"],
};

export function kindOfName(name: string): FileKind | undefined {
  const extension = /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? "";
  return (Object.keys(EXTENSIONS) as FileKind[]).find((kind) => EXTENSIONS[kind].includes(extension));
}
