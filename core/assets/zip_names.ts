// A zip need not say which code page its names are in. One is chosen to show them by, and the others are still tried.
import { decodeText } from "../formats/text.ts";

/** Each code page, the likeliest first, and whether two bytes are one of its everyday characters. */
const CODE_PAGES: Record<string, (lead: number, trail: number) => boolean> = {
  "shift_jis": (lead) => lead <= 0x98,
  "gbk": (lead, trail) => lead >= 0xa1 && lead <= 0xd7 && trail >= 0xa1,
  "big5": (lead) => lead >= 0xa1 && lead <= 0xc6,
  "euc-kr": (lead, trail) => lead >= 0xb0 && lead <= 0xc8 && trail >= 0xa1,
};

/** Hangul lies within GBK's everyday characters. So many of those seldom all fall there by chance. */
const SURELY_HANGUL = 8;

/** For the unmarked `names` of one zip: a function that gives a name's readings, the likeliest first. */
export function nameReader(names: Uint8Array[]): (name: Uint8Array) => string[] {
  const foreign = names.filter((name) => name.some((byte) => byte > 0x7f));
  if (foreign.length === 0) return (name) => [decodeText(name)];
  const decoders = ["utf-8", ...Object.keys(CODE_PAGES)].map((label) => new TextDecoder(label));
  const isSound = (decoder: TextDecoder, name: Uint8Array): boolean => !decoder.decode(name).includes("\ufffd");
  const pairs = [...new Set(foreign.flatMap(pairsOf))];
  const merit = (decoder: TextDecoder): number => {
    const sound = foreign.filter((name) => isSound(decoder, name)).length / foreign.length;
    if (decoder.encoding === "utf-8") return sound === 1 ? Infinity : 0;
    const everyday = pairs.filter((pair) => CODE_PAGES[decoder.encoding](pair >> 8, pair & 0xff)).length / pairs.length;
    const isHangul = decoder.encoding === "euc-kr" && everyday === 1 && pairs.length >= SURELY_HANGUL;
    // Half-width kana are no everyday characters, yet Japanese is what most of these zips are in.
    return 2 * sound + everyday + (isHangul || decoder.encoding === "shift_jis" && everyday > 0.3 ? 0.7 : 0);
  };
  const merits = new Map(decoders.map((decoder) => [decoder, merit(decoder)]));
  const best = decoders.reduce((best, decoder) => merits.get(decoder)! > merits.get(best)! ? decoder : best);
  return (name) => {
    const likeliest = isSound(best, name) ? best.decode(name) : decodeText(name);
    return [...new Set([likeliest, ...decoders.map((decoder) => decoder.decode(name))])];
  };
}

function pairsOf(name: Uint8Array): number[] {
  const pairs = [];
  for (let at = 0; at < name.length; at++) if (name[at] > 0x7f) pairs.push(name[at] << 8 | name[++at]);
  return pairs;
}
