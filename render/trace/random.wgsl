// Sobol's points in two dimensions, shuffled and scrambled by hashing as Burley describes. Every use of them in a path
// has its own shuffle. They depend only on the frame, the pixel and the sample's number.

var<private> pixelSeed: u32;

// Wellons's lowbias32.
fn hash(value: u32) -> u32 {
  var x = (value ^ (value >> 16)) * 0x7feb352du;
  x = (x ^ (x >> 15)) * 0x846ca68bu;
  return x ^ (x >> 16);
}

// Each bit is flipped by a hash of the bits below it, which for reversed bits is Owen's scramble.
fn permute(value: vec2u, seed: vec2u) -> vec2u {
  var x = value + seed;
  x ^= x * 0x6c50b47cu;
  x ^= x * 0xb82f1e52u;
  x ^= x * 0xc7afe638u;
  return x ^ (x * 0x8d22f6e6u);
}

// What the numbers are for.
const FOR_PIXEL = 0u;
const FOR_LENS = 1u;
const FOR_CHOICES = 2u;
const FOR_SCATTERING = 3u;
const FOR_SUN = 4u;
const FOR_EMITTER = 5u;
const FOR_SKY = 6u;
const FOR_FATE = 7u;
const PURPOSES = 8u;

// Two numbers from 0 up to 1.
fn random(bounce: u32, purpose: u32) -> vec2f {
  let seed = hash(pixelSeed + (bounce * PURPOSES + purpose) * 0x9e3779b9u);
  let index = reverseBits(permute(vec2u(reverseBits(job.sample)), vec2u(seed)).x);
  // The second dimension's matrix is Pascal's triangle.
  var second = index ^ ((index >> 1) & 0x55555555u);
  second ^= (second >> 2) & 0x33333333u;
  second ^= (second >> 4) & 0x0f0f0f0fu;
  second ^= (second >> 8) & 0x00ff00ffu;
  second ^= second >> 16;
  let bits = reverseBits(permute(vec2u(index, second), vec2u(hash(seed), hash(~seed))));
  return vec2f(bits >> vec2u(8)) / 16777216;
}

fn onDisc(u: vec2f) -> vec2f {
  return sqrt(u.x) * vec2f(cos(2 * PI * u.y), sin(2 * PI * u.y));
}

// Axes of which the third is `normal`, by Duff and others' formula.
fn basisAround(normal: vec3f) -> mat3x3f {
  let side = select(-1.0, 1.0, normal.z >= 0);
  let a = -1 / (side + normal.z);
  let b = normal.x * normal.y * a;
  return mat3x3f(vec3f(1 + side * normal.x * normal.x * a, side * b, -side * normal.x), vec3f(b, side + normal.y * normal.y * a, -normal.y), normal);
}

// A direction whose density is its cosine over π.
fn cosineDirection(normal: vec3f, u: vec2f) -> vec3f {
  return basisAround(normal) * vec3f(onDisc(u), sqrt(1 - u.x));
}
