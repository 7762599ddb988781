// The screen of a program that has no terminal to draw on, and runs all the same.
import { ReaderInput } from "../internal/io/synchronous.ts";
import { capabilitiesOf, DEFAULT_TERMINAL } from "../internal/render/capabilities.ts";
import type { ViewportKind } from "../internal/terminal/viewport.ts";
import { plainKind } from "../internal/terminal/plain_viewport.ts";
import { isScreenSize, type TerminalSetup } from "../internal/terminal/terminal.ts";
import { CLASSIC_SIZE, screenSize } from "./environment.ts";
import { writeToTerminal } from "./stdout.ts";
import { watchEndings } from "./system_device.ts";

/** @param leavesStdout Whether standard output is the program's, so that the frame goes to standard error. */
export function plainSetup(viewportKind: ViewportKind, leavesStdout: boolean): TerminalSetup {
  const print = (text: string): unknown =>
    writeToTerminal(leavesStdout ? Deno.stderr : Deno.stdout, new TextEncoder().encode(text));
  const device = {
    output: { write: (): boolean => true },
    input: new ReaderInput(null),
    tty: null,
    watch: watchEndings,
  };
  const size = screenSize(null);
  return {
    port: { device, owner: null },
    type: "dumb",
    capabilities: capabilitiesOf(DEFAULT_TERMINAL),
    ...isScreenSize(size.lines, size.cols) ? size : CLASSIC_SIZE,
    viewportKind: plainKind(viewportKind, print),
    utf8: true,
    wantsColor: false,
  };
}
