const OPENERS: Record<string, string[]> = {
  darwin: ["open"],
  windows: ["rundll32", "url.dll,FileProtocolHandler"],
};

/** Asks the desktop to show `url` in the user's browser. Returns false if it has no program for that. */
export function openInBrowser(url: string): boolean {
  const [program, ...args] = OPENERS[Deno.build.os] ?? ["xdg-open"];
  try {
    // The opener may live as long as the browser does, so nothing waits for it.
    new Deno.Command(program, { args: [...args, url], stdin: "null", stdout: "null", stderr: "null", detached: true })
      .spawn().unref();
    return true;
  } catch {
    return false;
  }
}
