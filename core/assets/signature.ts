/** Whether `bytes` holds `signature`, one byte a character, at offset `at`. */
export function hasSignature(bytes: Uint8Array, signature: string, at = 0): boolean {
  for (let index = 0; index < signature.length; index++) {
    if (bytes[at + index] !== signature.charCodeAt(index)) return false;
  }
  return true;
}

const FOREIGN: [signature: string, description: string, at?: number][] = [
  ["version https://git-lfs", 'is a Git LFS pointer, not the file itself: fetch it with "git lfs pull"'],
  ["/annex/objects/", 'is a git-annex pointer, not the file itself: fetch it with "git annex get"'],
  ["Rar!", "is a RAR archive: unpack it first"],
  ["7z\xbc\xaf", "is a 7z archive: unpack it first"],
  ["-lh", "is an LZH archive: unpack it first", 2],
  ["\x1f\x8b", "is compressed with gzip: unpack it first"],
  ["Polygon Movie maker", "is an MMD project (PMM): open it as a whole scene"],
  ["BLENDER", "is a Blender file: export it as glTF"],
  ["Metasequoia", "is a Metasequoia file: export it as OBJ"],
  ["ftypavi", "is an AVIF image, which is not supported: convert it to PNG", 4],
  ["8BPS", "is a Photoshop image, which is not supported"],
  ["\xabKTX 11", "is a KTX 1 image, which is not supported: convert it to KTX2"],
];

/** What a file is, if it is one of those that turn up in place of the right one. It reads on from the file's name. */
export function describeForeign(bytes: Uint8Array): string | undefined {
  if (bytes.length === 0) return "is empty";
  if (isHtml(bytes)) return "is an HTML page, not the file itself: its download probably failed";
  return FOREIGN.find(([signature, , at]) => hasSignature(bytes, signature, at))?.[1];
}

export function isHtml(bytes: Uint8Array): boolean {
  return /^\s*<(!doctype html|html|head|body|!--)/i.test(new TextDecoder().decode(bytes.subarray(0, 1024)));
}
