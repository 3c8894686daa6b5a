// From light to what a screen can show. Each curve takes and gives linear sRGB.

// Khronos's PBR Neutral: colours stay as they are until they near white.
fn neutral(light: vec3f) -> vec3f {
  let least = min(light.r, min(light.g, light.b));
  let color = light - select(0.04, least - 6.25 * least * least, least < 0.08);
  let peak = max(color.r, max(color.g, color.b));
  if peak < 0.76 {
    return color;
  }
  let newPeak = 1 - 0.24 * 0.24 / (peak - 0.52);
  return mix(vec3f(newPeak), color * newPeak / peak, 1 / (0.15 * (peak - newPeak) + 1));
}

// Sobotka's AgX, with Wrensch's polynomial for its curve.
fn agx(light: vec3f) -> vec3f {
  let inset = mat3x3f(0.842479, 0.042328, 0.042376, 0.078434, 0.878469, 0.078434, 0.079224, 0.079166, 0.879143);
  let outset = mat3x3f(1.196879, -0.052897, -0.052972, -0.098021, 1.151903, -0.098043, -0.09903, -0.098961, 1.151074);
  let x = saturate((log2(max(inset * light, vec3f(1e-10))) + 12.47393) / 16.5);
  let curved = (((((15.5 * x - 40.14) * x + 31.96) * x - 6.868) * x + 0.4298) * x + 0.1191) * x - 0.00232;
  return pow(max(outset * curved, vec3f(1e-6)), vec3f(2.2));
}

// Hill's fit to ACES, brightened by 1 / 0.6 as it usually is for a screen.
fn aces(light: vec3f) -> vec3f {
  let input = mat3x3f(0.59719, 0.076, 0.0284, 0.35458, 0.90834, 0.13383, 0.04823, 0.01566, 0.83777);
  let output = mat3x3f(1.60475, -0.10208, -0.00327, -0.53108, 1.10813, -0.07276, -0.07367, -0.00605, 1.07602);
  let x = input * light / 0.6;
  return output * ((x * (x + 0.0245786) - 0.000090537) / (x * (0.983729 * x + 0.432951) + 0.238081));
}

fn effect(uv: vec2f) -> vec4f {
  var color = textureLoad(odoriSource, vec2i(odoriPixel), 0);
  // Light that was added over nothing brings its own alpha.
  color.a = select(color.a, saturate(max(color.r, max(color.g, color.b))), color.a == 0);
  // So does light past white that covers only part of a pixel, as a blurred lamp does: clipped, it would be lost.
  let exposed = odoriToGamma(odoriToLinear(straight(color)) * odoriScene.exposure);
  let gain = clamp(max(exposed.r, max(exposed.g, exposed.b)), 1.0, 1.0 / max(color.a, 1e-5));
  var light = odoriToLinear(exposed / gain);
  switch params.curve {
    case 1: { light = neutral(light); }
    case 2: { light = agx(light); }
    case 3: { light = aces(light); }
    default: {}
  }
  return premultiply(odoriToGamma(saturate(light)), color.a * gain);
}
