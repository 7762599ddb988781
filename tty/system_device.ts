// What the event loop tells a screen: that the program is ending, or that the terminal changed.
import type { DeviceOwner } from "../internal/device.ts";

const SIGNALS: Deno.Signal[] = Deno.build.os === "windows" ? [] : ["SIGWINCH", "SIGCONT"];

/** Starts to listen, which keeps no process alive. Returns a function that stops it. */
export function watchProcess(owner: DeviceOwner): () => void {
  const onUnload = (): void => owner.end();
  const onSignal = (): void => owner.poll();
  // Deno prints the error right after this event, and it belongs on the normal screen.
  const onError = (event: Event): void => {
    if (event.defaultPrevented) return;
    owner.end();
    // It only fires if a later listener has handled the error, and the program goes on.
    Deno.unrefTimer(setTimeout(() => owner.update()));
  };
  const events = { unload: onUnload, error: onError, unhandledrejection: onError };
  for (const [type, listener] of Object.entries(events)) addEventListener(type, listener);
  for (const signal of SIGNALS) Deno.addSignalListener(signal, onSignal);
  return () => {
    for (const [type, listener] of Object.entries(events)) removeEventListener(type, listener);
    for (const signal of SIGNALS) Deno.removeSignalListener(signal, onSignal);
  };
}
