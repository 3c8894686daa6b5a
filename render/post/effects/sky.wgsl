// Sunlight scattered once by air and haze, with a layer of cloud. Directions are in the world; light is linear.

// Optical depths of one thickness of air. Air scatters blue the most, and haze all colours alike.
const AIR = vec3f(0.09, 0.19, 0.52);
const HAZE = 0.012;
// What a thickness of air takes from a low sun. Ozone adds to the green, which is why a sunset is not olive.
const DUSK = vec3f(0.01, 0.125, 0.19);

// Thicknesses of air along a ray. A portrait lens sees only the lowest few degrees, so it thins faster than ours.
fn airMass(height: f32) -> f32 {
  return 1.0 / (0.075 + 2.2 * height / (1.0 + height));
}

// The sun's light once it has crossed the air: white when it is high, orange when low, and dim once it has set.
fn daylight(toSun: vec3f) -> vec3f {
  let reddened = exp(-DUSK * (airMass(max(toSun.y, 0.0)) - airMass(1.0)));
  let strength = pow(odoriScene.sunColor / 0.6 + 1e-4, vec3f(1.5));
  return reddened * strength * mix(0.04, 1.0, smoothstep(-0.25, 0.05, toSun.y));
}

// Henyey and Greenstein's phase function, scaled to a mean of 1.
fn forwardScatter(cosine: f32, focus: f32) -> f32 {
  return (1.0 - focus * focus) * pow(1.0 + focus * focus - 2.0 * focus * cosine, -1.5);
}

fn clearSky(ray: vec3f, toSun: vec3f) -> vec3f {
  let cosine = dot(ray, toSun);
  let scattered = 1.0 - exp(-(AIR + HAZE) * airMass(abs(ray.y)));
  let light = daylight(toSun);
  // Light reaches the high air by a shorter way, so it is less reddened.
  let arriving = mix(light, vec3f(luma(light)), smoothstep(0.0, 0.25, abs(ray.y)));
  let halo = HAZE * (2.0 * forwardScatter(cosine, 0.7) + 0.5 * forwardScatter(cosine, 0.96));
  return arriving * scattered * (2.2 + 0.4 * cosine * cosine) + light * halo * mix(0.6, 2.5, smoothstep(-0.03, 0.01, ray.y));
}

fn cloudDensity(at: vec2f) -> f32 {
  var sum = 0.0;
  var point = at;
  var weight = 0.52;
  for (var octave = 0; octave < 5; octave++) {
    sum += weight * noise(point);
    point = mat2x2f(1.7, 1.2, -1.2, 1.7) * point + 3.1;
    weight *= 0.49;
  }
  return sum;
}

// The gamma-encoded sky. Below the horizon it is mirrored without its clouds, as in a wide, misty lake.
fn skyToward(ray: vec3f, toSun: vec3f) -> vec3f {
  var light = clearSky(ray, toSun);
  if (ray.y > 0.0 && params.clouds > 0.0) {
    let at = 3.2 * ray.xz / (ray.y + 0.22) + vec2f(0.015 * frame.time + 7.3, 2.0);
    let depth = cloudDensity(at) - mix(0.75, 0.25, params.clouds);
    let cloud = mix(daylight(toSun) * 4.0, light * 0.5 + luma(daylight(toSun)), smoothstep(0.1, 0.4, depth));
    light = mix(light, cloud, smoothstep(0.0, 0.25, depth) * smoothstep(0.0, 0.08, ray.y));
  }
  let mist = 0.22 * smoothstep(0.0, 0.1, -ray.y);
  return pow(1.0 - exp(-mix(light, daylight(toSun) * 1.6, mist)), vec3f(1.0 / 1.1));
}
