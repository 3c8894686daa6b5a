// What a physically based surface makes of the sun, the lamps and the environment, in linear space.

// `smoothNormal` is the normal before any normal map.
fn sunLight(surface: Surface, smoothNormal: vec3f) -> vec3f {
  if dot(surface.normal, lighting.toSun) > 0 {
    return reflected(surface, lighting.toSun) * lighting.sunRadiance * sunVisibility(surface.position, smoothNormal);
  }
  return vec3f(0);
}

fn lampLight(surface: Surface, pixel: vec2f, receivesShadow: bool) -> vec3f {
  var color = vec3f(0);
  for (var walk = lampsNear(pixel, surface.position); nextLamp(&walk);) {
    let light = incident(walk.index, surface.position);
    let visibility = lampVisibility(walk.index, surface.position, surface.normal, receivesShadow && isLit(light));
    color += reflected(surface, light.toLight) * light.color * visibility;
  }
  return color;
}

fn mirroredLight(normal: vec3f, toEye: vec3f, roughness: f32) -> vec3f {
  var direction = reflect(-toEye, normal);
#if SKY
  // A rough lobe leans towards the normal.
  direction = normalize(mix(direction, normal, roughness * roughness * roughness));
#endif
  return surroundings(direction, roughness);
}

fn ambientLight(surface: Surface) -> vec3f {
  let around = irradiance(surface.normal);
  var color = surface.diffuse * around;
#if CONSERVING
#else
  color *= 1 - surface.mirrored;
#endif
  color += surface.mirrored * mirroredLight(surface.normal, surface.toEye, surface.roughness);
#if LAYERS
  color += surface.sheen * sheenAlbedo(surface) * around +
    coatAlbedo(surface) * mirroredLight(surface.coatNormal, surface.toEye, surface.coatRoughness);
#endif
  return color;
}
