// Each point spreads over a circle, whose radius is in 720p pixels and is negative in front of the focus. A sharp
// point spreads nowhere and nothing behind it spreads over it, so it has no halo.

const TAPS = 32;
const FAR_AWAY = 1e6;

fn distanceAt(uv: vec2f) -> f32 {
  let depth = depthAt(uv);
  return select(FAR_AWAY, depth, depth > 0.0);
}

// The stage's focus is usually a bone inside a head, so most of the sharp range goes in front of it.
fn focusDistance() -> f32 {
  return select(odoriScene.focusDepth - 0.4 * params.range, params.distance, params.distance > 0.0);
}

// Red is the radius, green its size where there is something to spread, and blue how much stays sharp.
fn measure(uv: vec2f) -> vec4f {
  // The nearest depth around stands for the texel, so that an antialiased edge goes with the subject.
  let reach = 1.01 * max(frame.unit * 1.5, 1.0 / frame.size);
  let rising = min(distanceAt(uv + reach * vec2f(1.0, -1.0)), distanceAt(uv + reach * vec2f(-1.0, 1.0)));
  let depth = min(min(distanceAt(uv), rising), min(distanceAt(uv + reach), distanceAt(uv - reach)));
  let offset = depth - focusDistance();
  let size = params.radius * saturate(params.aperture * (abs(offset) - params.range) / depth);
  let sharpness = 1.0 - smoothstep(0.3, 2.0, size);
  return vec4f(sign(offset) * size, select(0.0, size, colorAt(uv).a > 0.0), sharpness, 0.0);
}

// The largest green within `reach` texels of `uv`.
fn largestNear(image: texture_2d<f32>, uv: vec2f, reach: f32) -> vec4f {
  let size = vec2f(textureDimensions(image));
  let first = vec2i(max(uv * size - reach, vec2f(0.0)));
  let last = vec2i(min(uv * size + reach, size - 1.0));
  var largest = 0.0;
  for (var y = first.y; y <= last.y; y++) {
    for (var x = first.x; x <= last.x; x++) {
      largest = max(largest, textureLoad(image, vec2i(x, y), 0).g);
    }
  }
  return vec4f(largest);
}

fn tile(uv: vec2f) -> vec4f {
  return largestNear(circles, uv, TILE / TEXEL / 2.0 - 0.1);
}

fn widen(uv: vec2f) -> vec4f {
  return largestNear(tiles, uv, ceil(params.radius / TILE));
}

// With a high range it is light that is spread, so that a small lamp becomes a bright disc.
fn spreadAt(uv: vec2f) -> vec4f {
  let color = colorAt(uv);
  if (!odoriBeforeToneMap) { return color; }
  return premultiply(odoriToLinear(straight(color)), color.a);
}

fn fromSpread(color: vec4f) -> vec4f {
  if (!odoriBeforeToneMap) { return color; }
  return premultiply(odoriToGamma(straight(color)), color.a);
}

// The taps of `gather` lie apart, and would turn a thin line into specks.
fn soften(uv: vec2f) -> vec4f {
  if (texelAt(tiles, uv).g < 0.5) { return spreadAt(uv); }
  let rising = vec2f(1.0, -1.0) * frame.unit;
  return (spreadAt(uv + rising) + spreadAt(uv - rising) + spreadAt(uv + frame.unit) + spreadAt(uv - frame.unit)) / 4.0;
}

// Averages what is level with the texel or behind it over its own circle, and lays what is nearer on top.
fn gather(uv: vec2f, own: vec4f, ownRadius: f32, reach: f32) -> vec4f {
  var behind = own * 0.01;
  var behindArea = 0.01;
  var front = vec4f(0.0);
  var cover = 0.0;
  var direction = vec2f(1.0, 0.0);
  let turn = unitAt(GOLDEN_ANGLE);
  for (var tap = 0.5; tap < TAPS; tap += 1.0) {
    direction = mat2x2f(turn.x, turn.y, -turn.y, turn.x) * direction;
    let apart = reach * sqrt(tap / TAPS);
    let at = uv + direction * apart * frame.unit;
    let color = texelAt(softened, at);
    let radius = texelAt(circles, at).r;
    let nearer = saturate(ownRadius - radius - 1.0);
    let level = (1.0 - nearer) * saturate(abs(ownRadius) - apart + 0.5);
    let spread = nearer * saturate(abs(radius) - apart + 0.5) * reach * reach / (TAPS * max(radius * radius, 4.0));
    behind += color * level;
    behindArea += level;
    front += color * spread;
    cover += spread;
  }
  return mix(behind / behindArea, front / max(cover, 1e-5), saturate(cover));
}

// The blurred picture, less the share that `effect` takes from the sharp one.
fn defocus(uv: vec2f) -> vec4f {
  let own = colorAt(uv);
  let circle = texelAt(circles, uv);
  let reach = texelAt(tiles, uv).g;
  if (reach < 0.5) { return own * (1.0 - circle.b); }
  return fromSpread(gather(uv, spreadAt(uv), circle.r, reach)) - own * circle.b;
}

fn effect(uv: vec2f) -> vec4f {
  return imageAt(blurred, uv) + colorAt(uv) * imageAt(circles, uv).b;
}
