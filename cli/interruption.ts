const SIGNAL_NUMBERS = { SIGINT: 2, SIGTERM: 15 } as const;

type SignalName = keyof typeof SIGNAL_NUMBERS;

/** The reason of a job that was told to stop. */
export class Interruption extends Error {
  static received?: Interruption;
  /** The exit status that shells expect after this signal. */
  readonly status: number;

  constructor(name: SignalName) {
    super(`interrupted by ${name === "SIGINT" ? "Ctrl-C" : name}`);
    this.status = 128 + SIGNAL_NUMBERS[name];
  }
}

/**
 * Aborts at Ctrl-C or a request to end, so that a job can remove what it has begun. A second Ctrl-C ends the process at
 * once. A closed terminal's SIGHUP is not among them, since listening for it would undo `nohup`.
 */
export function interruptionSignal(): AbortSignal {
  const controller = new AbortController();
  for (const name of Deno.build.os === "windows" ? ["SIGINT"] as const : ["SIGINT", "SIGTERM"] as const) {
    Deno.addSignalListener(name, () => {
      if (Interruption.received && name === "SIGINT") Deno.exit(Interruption.received.status);
      controller.abort(Interruption.received ??= new Interruption(name));
    });
  }
  return controller.signal;
}
