// The bright parts of the scene are halved down a chain of images, then summed back up it. Alpha carries
// the widest image's brightness alone.

// As an eye adapts, a wide bright area such as a pale floor glows this much less than a small one. That holds
// less over the background, which has no detail to wash out.
const ADAPTATION = 16.0;

fn brightAt(uv: vec2f) -> vec4f {
  let subject = subjectAt(uv);
  let color = straight(subject);
  let brightness = mix(luma(color), max(color.r, max(color.g, color.b)), 0.5);
  let share = saturate((brightness - params.threshold) / max(1.0 - params.threshold, 1e-3));
  return subject * share + vec4f(odoriPastWhite(uv), 0.0);
}

// Reads every pixel under its texel, so that a small highlight does not flicker as it moves.
fn bright(uv: vec2f) -> vec4f {
  let texel = max(FIRST_TEXEL * frame.unit, 1.0 / frame.size);
  let taps = ceil(texel.y * frame.size.y / 2.0 - 0.01);
  var sum = vec4f(0.0);
  for (var y = 0.5; y < taps; y += 1.0) {
    for (var x = 0.5; x < taps; x += 1.0) {
      sum += brightAt(uv + (vec2f(x, y) / taps - 0.5) * texel);
    }
  }
  return sum / (taps * taps);
}

// The mean of four taps, each `offset` texels away along a diagonal.
fn softAt(image: texture_2d<f32>, uv: vec2f, offset: f32) -> vec4f {
  let rising = vec2f(offset, -offset) / vec2f(textureDimensions(image));
  let falling = abs(rising);
  let sum = imageAt(image, uv + rising) + imageAt(image, uv - rising);
  return (sum + imageAt(image, uv + falling) + imageAt(image, uv - falling)) / 4.0;
}

fn halve(uv: vec2f) -> vec4f {
  return softAt(finer, uv, 1.0);
}

fn gather(uv: vec2f) -> vec4f {
  let wide = softAt(coarser, uv, 0.6);
  return vec4f(mix(imageAt(finer, uv).rgb, wide.rgb, params.spread), wide.a);
}

// The glow fills only the room that is left below white, so nothing clips. On nothing, it brings its own alpha.
fn effect(uv: vec2f) -> vec4f {
  let color = colorAt(uv);
  let light = imageAt(coarser, uv);
  let adapted = 1.0 + ADAPTATION * light.a * light.a * mix(0.25, 1.0, imageAt(odoriBare, uv).a);
  let glow = 1.0 - exp(-light.rgb * params.tint * params.strength / adapted);
  return color + vec4f(glow, max(glow.r, max(glow.g, glow.b))) * (1.0 - color);
}
