import path from "node:path";

/** The name of the file that holds the licences of what a build includes. */
export const NOTICES_FILE = "third-party-licences.txt";

/** The licences of the packages that these files belong to, by name and version. */
export async function licenceNotices(files: string[]): Promise<Map<string, string>> {
  const folders = files.flatMap((file) => /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? []);
  const notices = new Map<string, string>();
  for (const folder of new Set(folders)) {
    const read = (name: string): Promise<string> => Deno.readTextFile(path.join(folder, name));
    const { name, version, license = "See the package" } = JSON.parse(await read("package.json"));
    const texts = (await Array.fromAsync(Deno.readDir(folder)))
      .filter(({ name, isDirectory }) => !isDirectory && /^(licen[sc]e|notice|copying)/i.test(name))
      .map(({ name }) => read(name));
    notices.set(`${name} ${version}`, [`Licence: ${license}`, ...await Promise.all(texts)].join("\n\n").trim());
  }
  return notices;
}

export function formatNotices(notices: Map<string, string>): string {
  const sections = [...notices].sort().map(([name, text]) => `${name}\n${"=".repeat(name.length)}\n\n${text}\n`);
  return ["These files include the npm packages below, where their source is.\n", ...sections].join("\n\n");
}
