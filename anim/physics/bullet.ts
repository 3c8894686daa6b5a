import Ammo from "npm:ammojs-typed@1.1.0/wasm";
import { messageOf, OdoriError } from "../../core/errors.ts";

export type { Ammo };

/** Bullet, with what all the worlds on this thread share. */
export interface Bullet {
  readonly api: typeof Ammo;
  /** It holds megabytes of pools, and no state that outlasts a contact. */
  readonly configuration: Ammo.btCollisionConfiguration;
  /** A vector to pass as an argument. It is valid until the next call. */
  vector(value: ArrayLike<number>): Ammo.btVector3;
}

let loading: Promise<Bullet> | undefined;

/** Loads Bullet, once a thread. */
export function loadBullet(): Promise<Bullet> {
  return loading ??= load().catch((cause) => {
    loading = undefined;
    throw new OdoriError("dependency", `Cannot load the physics engine: ${messageOf(cause)}`, { cause });
  });
}

async function load(): Promise<Bullet> {
  // The specifier is computed so that a bundler leaves this import alone.
  const { default: code }: typeof import("./bullet_wasm.js") = await import(import.meta.resolve("./bullet_wasm.js"));
  const api = await new Promise<typeof Ammo>((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object =>
      WebAssembly.instantiate(code as WebAssembly.Module, imports).then(done).catch(reject);
    // Ammo assigns to `this`, which would otherwise be undefined or the global object.
    (Ammo.call({}, { instantiateWasm }) as Promise<typeof Ammo>).then(resolve, reject);
  });
  const scratch = new api.btVector3();
  return {
    api,
    configuration: new api.btDefaultCollisionConfiguration(),
    vector(value): Ammo.btVector3 {
      scratch.setValue(value[0], value[1], value[2]);
      return scratch;
    },
  };
}
