// How the parts of a sample are taken apart for the denoiser, and put together again.

// So dark a colour is taken to be this, since light is divided by it.
const DARKEST_ALBEDO = 0.004;

// The light that falls on a surface. It is smooth where the surface's texture is not, and so can be filtered.
fn demodulated(scattered: vec4f, albedo: vec3f) -> vec4f {
  return vec4f(scattered.rgb / max(albedo, vec3f(DARKEST_ALBEDO)), scattered.a);
}

fn modulated(light: vec4f, albedo: vec3f) -> vec4f {
  return vec4f(light.rgb * max(albedo, vec3f(DARKEST_ALBEDO)), light.a);
}

// The one number by which the denoiser tells noise from detail.
fn signalOf(light: vec4f) -> f32 {
  return dot(light, vec4f(0.33, 0.34, 0.33, 1));
}

// Linear and premultiplied. A caught shadow is black, laid over what lies behind.
fn combined(plain: vec4f, scattered: vec4f) -> vec4f {
  return vec4f(plain.rgb * (1 - scattered.a) + scattered.rgb, mix(plain.a, 1, scattered.a));
}
