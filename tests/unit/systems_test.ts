// What was read about macOS and Windows, and cannot be run here.
import { assertEquals } from "@std/assert";
import { mayRunOwnCode } from "../../tty/posix/code_signing.ts";

Deno.test("under macOS's hardened runtime, the handler needs its entitlement", () => {
  const of = (flags: number, plist: string) =>
    mayRunOwnCode((operation, into) => {
      if (operation === 0) new DataView(into.buffer).setUint32(0, flags, true);
      else new TextEncoder().encodeInto(plist, into);
      return 0;
    });
  const key = "<key>com.apple.security.cs.allow-unsigned-executable-memory</key>\n\t";
  assertEquals([
    of(1, ""),
    of(0x10001, ""),
    of(0x10001, `${key}<true/>`),
    of(0x10001, `${key}<false/>`),
  ], [true, false, true, false]);
});
