import { messageOf, OdoriError } from "./errors.ts";

/** A library that Emscripten compiled: the script that makes an instance of it, and its code. */
type Imports = [script: Promise<{ default: unknown }>, code: Promise<{ default: unknown }>];

/** A new instance of a compiled library. Its memory goes with it, and a fault in it spoils no other. */
export async function instantiate<Api>(name: string, imports: Imports): Promise<Api> {
  try {
    const [{ default: create }, { default: code }] = await Promise.all(imports);
    return await new Promise<Api>((resolve, reject) => {
      const instantiateWasm = (wanted: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object =>
        WebAssembly.instantiate(code as WebAssembly.Module, wanted).then(done).catch(reject);
      const options = { instantiateWasm, locateFile: String, print(): void {}, printErr(): void {} };
      const { location } = globalThis;
      (create as (options: object) => Promise<Api>)(options).then(resolve, reject);
      // Where there is no page, libwebp's script makes up an empty address, against which no URL can be parsed.
      if (globalThis.location !== location) Reflect.set(globalThis, "location", location);
    });
  } catch (cause) {
    throw new OdoriError("dependency", `Cannot load ${name}: ${messageOf(cause)}`, { cause });
  }
}
