// `npx odori`. The command runs on Deno, which is no dependency, so that those who only want the library never download
// it: this uses the one that is installed, or else has npm fetch it into its cache the first time.
import { spawn, spawnSync } from "node:child_process";
import { constants } from "node:os";
import process from "node:process";
import { fileURLToPath } from "node:url";

const DENO_VERSION = "2.9.6";

function suits(program: string): boolean {
  const found = /^deno ([\d.]+)/.exec(spawnSync(program, ["--version"], { encoding: "utf8" }).stdout ?? "")?.[1];
  return found !== undefined && found.localeCompare(DENO_VERSION, "en", { numeric: true }) >= 0;
}

/** npm only says where it has put Deno, so that the user's arguments never pass through a shell. */
function fetchDeno(): string {
  const ask = (flag: string): string => {
    const line = `npm exec --yes ${flag} --package=deno@${DENO_VERSION} -- deno eval -p "Deno.execPath()"`;
    const { status, stdout, stderr } = spawnSync(line, { shell: true, encoding: "utf8" });
    if (status !== 0 && flag !== "--offline") process.stderr.write(stderr);
    return status === 0 ? stdout.trim().split("\n").at(-1)! : "";
  };
  const cached = ask("--offline");
  if (cached) return cached;
  console.error(`odori: getting Deno ${DENO_VERSION}, which the command runs on. This happens once.`);
  return ask("--prefer-offline");
}

const deno = suits("deno") ? "deno" : fetchDeno();
if (!deno) {
  console.error(`odori: the command needs Deno ${DENO_VERSION} or later. Install it from https://deno.com.`);
  process.exit(1);
}
const main = fileURLToPath(new URL("../server/cli.js", import.meta.url));
const flags = ["--allow-all", "--no-config", "--no-lock", "--unstable-webgpu"];
const child = spawn(deno, ["run", ...flags, main, ...process.argv.slice(2)], { stdio: "inherit" });
// A terminal sends Ctrl+C to the child as well, which would take a second one to mean "stop at once".
process.on("SIGINT", () => process.stdin.isTTY || child.kill("SIGINT"));
process.on("SIGTERM", () => child.kill("SIGTERM"));
child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal!]));
