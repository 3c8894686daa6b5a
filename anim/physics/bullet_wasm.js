// Bullet's compiled code. This is JavaScript because TypeScript cannot parse a source-phase import. Bundlers cannot
// either, so a browser build puts a module of the same name and export beside its bundle.
import source bullet from "npm:ammojs-typed@1.1.0/ammo.wasm.wasm";

export default bullet;
