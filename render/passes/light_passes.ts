import type { Environment } from "../../core/environment.ts";
import type { Light } from "../../core/view.ts";
import { floorRadius } from "../draw/floor.ts";
import { daylightOf, Lighting, towardsSun } from "../draw/lighting.ts";
import type { Context } from "../gpu/context.ts";
import type { InstanceSet } from "../instances/instance_set.ts";
import { castsShadow, gatherLights, isLamp } from "../lamps/lamp_list.ts";
import type { SpotShadowPass } from "../lamps/spot_shadow_pass.ts";
import type { WholeScene } from "../scene.ts";
import type { SkyMap } from "../sky/sky_map.ts";
import type { Frame } from "./frame.ts";
import type { RenderPath } from "./render_path.ts";
import { ShadowPass } from "./shadow_pass.ts";

/** What every view of a frame is lit by: the uniforms, the lamps, the sky, and the sun's and the spots' shadow maps. */
export class LightPasses {
  readonly #context: Context;
  readonly #lighting: Lighting;
  #shadow?: ShadowPass;
  #spots?: { count: number; pass: SpotShadowPass };
  #sky?: { environment: Environment; map: SkyMap; isReady: boolean };

  constructor(context: Context) {
    this.#context = context;
    this.#lighting = new Lighting(context);
  }

  /** Whether the sky that it holds is the scene's, if that has one. */
  hasSkyOf({ environment, view }: WholeScene): boolean {
    if (view || environment === "studio" || environment === "none") return true;
    return this.#sky?.environment === environment && this.#sky.isReady;
  }

  async prepare(instanceSet: InstanceSet, scene: WholeScene, path: RenderPath): Promise<void> {
    const context = this.#context, { SkyMap, SpotShadowPass, plan } = path;
    if (needsShadowMaps(scene)) this.#shadow ??= new ShadowPass(context, this.#lighting);
    this.#lighting.reserve(plan.clustered);
    if ((this.#spots?.count ?? 0) !== plan.spotShadows) {
      this.#spots?.pass.destroy();
      this.#spots = SpotShadowPass && { count: plan.spotShadows, pass: new SpotShadowPass(context, plan.spotShadows) };
      this.#lighting.show({ spots: this.#spots?.pass.depths });
    }
    const environment = SkyMap && scene.environment as Exclude<Environment, "studio" | "none">;
    if (this.#sky?.environment !== environment) {
      this.#sky?.map.destroy();
      this.#sky = environment && { environment, map: new SkyMap!(context, environment), isReady: false };
      this.#lighting.show({ sky: this.#sky?.map });
    }
    const sky = this.#sky;
    await Promise.all([
      needsShadowMaps(scene) && this.#shadow!.prepare(instanceSet),
      this.#spots?.pass.prepare(instanceSet),
      sky?.map.prepare().then(() => sky.isReady = true),
    ]);
  }

  /** Starts a frame of measured instances: writes its lighting, and encodes its shadow maps. Rays need only the spots'. */
  begin(instanceSet: InstanceSet, scene: WholeScene, isTraced: boolean): Frame {
    const radius = floorRadius(instanceSet.shown), sky = this.#sky?.map;
    const lights: Light[] = scene.view ? [] : gatherLights(scene.lights, instanceSet), lamps = lights.filter(isLamp);
    const shadow = needsShadowMaps(scene) && !isTraced ? this.#shadow : undefined;
    const cascades = shadow?.fit(instanceSet, scene) ?? [];
    const spots = this.#spots?.pass.fit(lights.filter(castsShadow)) ?? [];
    const sunShare = sky?.follow(towardsSun(scene.sun), daylightOf(scene.sun));
    this.#lighting.write(scene, { lights, floorRadius: radius, cascades, spots, sunShare });
    const frame: Frame = {
      encoder: this.#context.device.createCommandEncoder(),
      scene,
      instanceSet,
      lighting: this.#lighting.shadowed,
      lamps,
      skyOutline: sky?.outline,
      reach: instanceSet.shown.length > 0 ? radius + Math.hypot(...instanceSet.bounds) : radius,
      drawCalls: 0,
    };
    shadow?.encode(frame, cascades);
    this.#spots?.pass.encode(frame, spots, this.#lighting.unshadowed);
    return frame;
  }
}

function needsShadowMaps({ shadows, view }: WholeScene): boolean {
  return view ? view === "shadow-map" : shadows;
}
