// Whether macOS lets this process run code that it has written itself.

/** From XNU's sys/codesign.h and kern/cs_blobs.h. */
const CS_OPS_STATUS = 0;
const CS_OPS_ENTITLEMENTS_BLOB = 7;
const CS_RUNTIME = 0x10000;
const ENTITLEMENTS =
  /(allow-unsigned-executable-memory|disable-executable-page-protection)<\/key>\s*<true/;

/**
 * Under the hardened runtime, `mprotect` may succeed and the process be killed when the code runs.
 *
 * @param csops Makes that system call for this process, and returns 0 if it worked.
 */
export function mayRunOwnCode(csops: (operation: number, into: Uint8Array) => number): boolean {
  const status = new Uint8Array(4);
  if (csops(CS_OPS_STATUS, status) !== 0) return false;
  if (!(new DataView(status.buffer).getUint32(0, true) & CS_RUNTIME)) return true;
  const blob = new Uint8Array(1 << 16);
  return csops(CS_OPS_ENTITLEMENTS_BLOB, blob) === 0 &&
    ENTITLEMENTS.test(new TextDecoder().decode(blob));
}
