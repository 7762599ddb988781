// What the event loop tells a screen: that the program is ending, or that the terminal changed.
import type { DeviceOwner } from "../_device.ts";

/** Listens to the signals that this system has. Returns a function that stops it. */
export function onSignals(
  signals: Deno.Signal[],
  listener: (signal: Deno.Signal) => void,
): () => void {
  const known = Deno.build.os === "windows" ? signals.filter((name) => name === "SIGINT") : signals;
  const listeners = known.map((signal) => [signal, () => listener(signal)] as const);
  for (const entry of listeners) Deno.addSignalListener(...entry);
  return () => listeners.forEach((entry) => Deno.removeSignalListener(...entry));
}

/** Starts to listen, which keeps no process alive. Returns a function that stops it. */
export function watchProcess(owner: DeviceOwner): () => void {
  const onUnload = (): void => owner.end();
  // Deno prints the error right after this event, and it belongs on the normal screen.
  const onError = (event: Event): void => {
    if (event.defaultPrevented) return;
    owner.end();
    // It only fires if a later listener has handled the error, and the program goes on.
    Deno.unrefTimer(setTimeout(() => owner.update()));
  };
  const events = { unload: onUnload, error: onError, unhandledrejection: onError };
  for (const [type, listener] of Object.entries(events)) addEventListener(type, listener);
  const stopSignals = onSignals(["SIGWINCH", "SIGCONT"], () => owner.poll());
  return () => {
    for (const [type, listener] of Object.entries(events)) removeEventListener(type, listener);
    stopSignals();
  };
}
