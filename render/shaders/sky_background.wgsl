// The environment as it is shown behind the scene.

#if SKY
// A cubic B-spline over one level, from four bilinear taps. A blurred level is so coarse that one tap would show facets.
fn smoothSkyAt(uv: vec2f, level: f32) -> vec3f {
  let size = vec2f(textureDimensions(skyMap)) / exp2(level);
  let corner = floor(uv * size - 0.5);
  let f = uv * size - 0.5 - corner;
  let second = (4 + f * f * (3 * f - 6)) / 6;
  let before = (1 - f) * (1 - f) * (1 - f) / 6 + second;
  let low = (corner - 0.5 + second / before) / size;
  let high = (corner + 1.5 + f * f * f / 6 / (1 - before)) / size;
  let top = mix(textureSampleLevel(skyMap, skySampler, vec2f(high.x, low.y), level), textureSampleLevel(skyMap, skySampler, low, level), before.x);
  let bottom = mix(textureSampleLevel(skyMap, skySampler, high, level), textureSampleLevel(skyMap, skySampler, vec2f(low.x, high.y), level), before.x);
  return mix(bottom, top, before.y).rgb;
}

// The clear sky's sun is drawn at this angular radius, twice the real one's, and this many times as bright as its light.
const DISC_RADIUS = 0.009;
const DISC_BRIGHTNESS = 40.0;

// `pixelAngle` is the radians that a pixel covers.
fn backgroundToward(direction: vec3f, pixelAngle: f32) -> vec3f {
  let last = f32(textureNumLevels(skyMap) - 1);
  let sharp = max(log2(pixelAngle * f32(textureDimensions(skyMap).x) / radians(360.0)), 0);
  let level = mix(min(sharp, last - BLURRED_LEVELS), last, lighting.skyBlur);
  let uv = skyUv(direction);
  var color = textureSampleLevel(skyMap, skySampler, uv, level).rgb;
  if lighting.skyBlur > 0 {
    color = mix(smoothSkyAt(uv, floor(level)), smoothSkyAt(uv, ceil(level)), fract(level));
  }
  let disc = saturate((DISC_RADIUS - distance(direction, lighting.toSun)) / max(pixelAngle, 1e-3) + 0.5);
  let sun = lighting.sunRadiance * DISC_BRIGHTNESS * lighting.sunDisc * disc * smoothstep(-0.005, 0.005, direction.y);
  return color * lighting.environmentStrength + sun;
}
#else
fn backgroundToward(direction: vec3f, pixelAngle: f32) -> vec3f {
  return surroundings(direction, lighting.skyBlur) - lighting.ambient;
}
#endif

fn pixelAngle() -> f32 {
  return 2 * view.halfExtent.y / view.size.y * view.eye.w;
}

#if BACKGROUND
@fragment
fn fragmentMain(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let direction = normalize(pointAt(pixel.xy, 1) - pointAt(pixel.xy, 0));
  return vec4f(encodeGamma(backgroundToward(direction, pixelAngle())), 1);
}
#endif
