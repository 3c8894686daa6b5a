import { checkLimit } from "../../limits.ts";
import type { ReadContext } from "../../load_context.ts";
import type { Material } from "../../material.ts";
import { cleanText } from "./clean_text.ts";
import { NumberList } from "./number_list.ts";
import { originNear, settle } from "./origin.ts";
import { References } from "./references.ts";
import { Scanner } from "./scanner.ts";

/** The faces, lines or points that use one material. */
export interface FaceGroup {
  /** The name after `usemtl`, or an empty string. */
  readonly material: string;
  readonly topology: Material["topology"];
  /** Three numbers an element: its first corner, its count of corners, and its smoothing group or 0. */
  readonly elements: NumberList<Int32Array>;
}

/** What an OBJ says, with every index in range. */
export interface ObjData {
  readonly positions: References;
  readonly uvs: References;
  readonly normals: References;
  /** RGBA as the file gives it, for as many positions as there are up to the last with a colour. NaN is none. */
  readonly colors: NumberList<Float32Array>;
  /** In order of first use. */
  readonly batches: FaceGroup[];
  /** What follows each `mtllib`. */
  readonly libraries: Set<string>;
  /** Whether the file says anything of smoothing. */
  hasSmoothing: boolean;
}

/** Blank lines, groups, the details of free-form geometry, and hints to old renderers. */
const IGNORED = new Set(
  (" o g mg vp cstype deg bmat step curv2 parm trim hole scrv sp end con " +
    "bevel c_interp d_interp lod maplib usemap shadow_obj trace_obj ctech stech").split(" "),
);
const SHORTEST_VERTEX = "v 0 0 0";
const LEAST_CORNERS = { "triangle-list": 3, "line-list": 2, "point-list": 1 };

export function parseObj(bytes: Uint8Array, context: ReadContext): ObjData {
  const text = toUtf8(bytes);
  if (text.length >= context.limits.vertices * SHORTEST_VERTEX.length) {
    checkLimit("vertices", countVertices(text), context);
  }
  return new Parser(new Scanner(text, context.file), context).parse();
}

/** Counts each `v` that starts a line, so that a file past the limit is refused without being parsed. */
function countVertices(text: Uint8Array): number {
  const [v, space, carriageReturn, lineFeed] = new TextEncoder().encode("v \r\n");
  let count = 0, atStart = true;
  for (let at = 0; at < text.length; at++) {
    const byte = text[at];
    if (atStart && byte === v && text[at + 1] <= space) count++;
    atStart = byte > space ? false : atStart || byte === lineFeed || byte === carriageReturn;
  }
  return count;
}

/** Most files are ASCII and are scanned as they are. In CP932, a name's last byte may look like a backslash. */
function toUtf8(bytes: Uint8Array): Uint8Array {
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] === 0 || bytes[at] > 127) return new TextEncoder().encode(cleanText(bytes));
  }
  return bytes;
}

class Parser {
  readonly #scanner: Scanner;
  readonly #context: ReadContext;
  readonly #data: ObjData = {
    positions: new References("vertex"),
    uvs: new References("texture coordinate"),
    normals: new References("normal"),
    colors: new NumberList(Float32Array),
    batches: [],
    libraries: new Set(),
    hasSmoothing: false,
  };
  readonly #batches = new Map<string, FaceGroup>();
  /** Each kind of thing that was left out, and the first line where it was. */
  readonly #skipped = new Map<string, number>();
  #latest?: FaceGroup;
  #material = "";
  #group = 0;
  #origin?: number[];

  constructor(scanner: Scanner, context: ReadContext) {
    this.#scanner = scanner;
    this.#context = context;
  }

  parse(): ObjData {
    const scanner = this.#scanner;
    for (; !scanner.done; scanner.nextLine()) this.#statement(scanner.word());
    const { positions, uvs, normals } = this.#data;
    for (const list of [positions, uvs, normals]) list.finish(this.#context, { optional: list !== positions });
    if (this.#origin) settle(positions.entries.values, this.#origin, this.#context);
    const { warn } = this.#context;
    if (scanner.firstNonFinite) {
      warn(
        `Numbers that are not finite became 0, first on line ${scanner.firstNonFinite}; ` +
          "correct them if faces are out of place",
      );
    }
    for (const [things, line] of this.#skipped) {
      warn(`${things} were left out, first on line ${line}; if parts are missing, export it as polygons`);
    }
    return this.#data;
  }

  #statement(keyword: string): void {
    switch (keyword) {
      case "v":
        return this.#position();
      case "vt":
        return this.#uv();
      case "vn":
        return this.#vector(this.#data.normals);
      case "f":
        return this.#element("triangle-list");
      case "l":
        return this.#element("line-list");
      case "p":
        return this.#element("point-list");
      case "s":
        return this.#smoothing();
      case "usemtl":
        this.#material = this.#scanner.name();
        return;
      case "mtllib":
        this.#data.libraries.add(this.#scanner.name());
        return;
      case "curv":
      case "surf":
        return this.#skip("Free-form curves and surfaces");
      default:
        if (!IGNORED.has(keyword)) this.#skip("Statements that OBJ does not define");
    }
  }

  #vector(list: References): void {
    for (let axis = 0; axis < 3; axis++) list.entries.push(this.#scanner.number());
    list.count++;
  }

  #position(): void {
    const scanner = this.#scanner;
    const { positions, colors } = this.#data;
    const x = scanner.number(), y = scanner.number(), z = scanner.number();
    const origin = this.#origin ??= originNear([x, y, z]);
    positions.entries.push(x - origin[0]);
    positions.entries.push(y - origin[1]);
    positions.entries.push(z - origin[2]);
    positions.count++;
    if (!scanner.hasWord()) return;
    // One more number is a curve's weight. Three or four are a colour.
    const rest: number[] = [];
    while (rest.length < 4 && scanner.hasWord()) rest.push(scanner.number());
    if (rest.length < 3) return;
    while (colors.length < (positions.count - 1) * 4) colors.push(NaN);
    for (let channel = 0; channel < 4; channel++) colors.push(rest[channel] ?? NaN);
  }

  #uv(): void {
    const { uvs } = this.#data;
    uvs.entries.push(this.#scanner.number());
    uvs.entries.push(this.#scanner.hasWord() ? this.#scanner.number() : 0);
    uvs.count++;
  }

  #smoothing(): void {
    const word = this.#scanner.word().toLowerCase();
    this.#group = word === "on" ? 1 : Number(word) >>> 0;
    this.#data.hasSmoothing = true;
  }

  #element(topology: FaceGroup["topology"]): void {
    const scanner = this.#scanner;
    const { positions, uvs, normals } = this.#data;
    const first = positions.corners.length;
    for (let corner = first; scanner.hasWord(); corner++) {
      const position = scanner.integer();
      positions.refer(corner, position, scanner);
      if (scanner.slash()) uvs.refer(corner, scanner.integer(), scanner);
      if (scanner.slash()) normals.refer(corner, scanner.integer(), scanner);
      if (Number.isNaN(position) || !scanner.atWordEnd()) scanner.failWord("a corner such as 1, 1/2, 1//3 or 1/2/3");
    }
    const count = positions.corners.length - first;
    if (count < LEAST_CORNERS[topology]) return this.#skip("Faces or lines with too few corners");
    const { elements } = this.#batch(topology);
    elements.push(first);
    elements.push(count);
    elements.push(this.#group);
  }

  #batch(topology: FaceGroup["topology"]): FaceGroup {
    const material = this.#material;
    if (this.#latest?.material === material && this.#latest.topology === topology) return this.#latest;
    const key = `${topology} ${material}`;
    if (!this.#batches.has(key)) {
      const batch = { material, topology, elements: new NumberList(Int32Array) };
      this.#batches.set(key, batch);
      this.#data.batches.push(batch);
    }
    return this.#latest = this.#batches.get(key)!;
  }

  #skip(things: string): void {
    if (!this.#skipped.has(things)) this.#skipped.set(things, this.#scanner.line);
  }
}
