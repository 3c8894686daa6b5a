import type { Vec4 } from "../../core/math.ts";
import type { InstanceSet } from "../instances/instance_set.ts";
import type { Lens } from "../draw/lens.ts";
import { selectDrawSets } from "../draw/select.ts";
import { glassBack } from "../draw/techniques.ts";
import type { Context } from "../gpu/context.ts";
import { SceneTarget } from "../gpu/scene_target.ts";
import type { InstanceGroup } from "../instances/instance_group.ts";
import type { WholeScene } from "../scene.ts";
import { ColorPass } from "./color_pass.ts";
import type { Role } from "./color_pass.ts";
import type { Frame } from "./frame.ts";
import type { RenderPath } from "./render_path.ts";
import { SurfacePass } from "./surface_pass.ts";

/** What glass looks through: the scene without any glass, and the glass's own back faces. */
interface Refraction {
  readonly target: SceneTarget;
  readonly backdrop: ColorPass;
  readonly backFaces: SurfacePass;
}

/** A colour pass and, while any glass is in view, the two passes before it that the glass reads. */
export class ScenePass {
  readonly #color: ColorPass;
  readonly #createRefraction: () => Refraction;
  #refraction?: Refraction;

  constructor(context: Context, path: RenderPath, picture: SceneTarget, role: Role = {}) {
    this.#color = new ColorPass(context, path, picture, role);
    this.#createRefraction = () => {
      const target = new SceneTarget({ ...context, format: path.format }, picture);
      const backFaces = new SurfacePass(context, picture, { techniques: [glassBack], hasFloor: false });
      this.#color.view.showBackdrop(target, backFaces.image);
      return { target, backFaces, backdrop: new ColorPass(context, path, target, { ...role, isBackdrop: true }) };
    };
  }

  /** The bind group of the view that it last drew. */
  get view(): GPUBindGroup {
    return this.#color.view.bindGroup;
  }

  async prepare(instanceSet: InstanceSet, scene: WholeScene): Promise<void> {
    if (instanceSet.groups.some(hasGlass)) this.#refraction ??= this.#createRefraction();
    const passes = [this.#color, this.#refraction?.backdrop, this.#refraction?.backFaces];
    await Promise.all(passes.map((pass) => pass?.prepare(instanceSet, scene)));
  }

  /** Draws over the premultiplied colour `clear`, and returns how many instances were in view. */
  encode(frame: Frame, lens: Lens, clear: Vec4): number {
    if (this.#refraction && selectDrawSets(frame.instanceSet, lens).some(({ group }) => hasGlass(group))) {
      this.#refraction.backdrop.encode(frame, lens, clear);
      this.#refraction.backFaces.encode(frame, lens);
    }
    return this.#color.encode(frame, lens, clear);
  }

  destroy(): void {
    for (const each of [this.#color, ...Object.values(this.#refraction ?? {})]) each.destroy();
  }
}

function hasGlass({ parts }: InstanceGroup): boolean {
  return parts.some(({ shading }) => shading === "glass");
}
