// As much of telnet (RFC 854) as a screen needs: single keys, no echo by the client, and its size.

// Telnet's commands. IAC comes before each, and SB and SE enclose an option's data.
const SE = 240;
const SB = 250;
const WILL = 251;
const WONT = 252;
const DO = 253;
const DONT = 254;
const IAC = 255;

// Its options.
const ECHO = 1;
const NO_GO_AHEAD = 3;
const SIZE = 31;

const RETURN = 0x0d;
const LINE_FEED = 0x0a;
const LONGEST_COMMAND = 64;

/** What the server says first. */
export const GREETING: Uint8Array = Uint8Array.from([
  ...[IAC, WILL, ECHO],
  ...[IAC, WILL, NO_GO_AHEAD],
  ...[IAC, DO, SIZE],
]);

export interface TelnetHandlers {
  resize(lines: number, cols: number): void;
  reply(bytes: Uint8Array): void;
}

/** Takes telnet's commands out of a client's bytes, and refuses the options that it does not know. */
export function telnetKeys(
  { resize, reply }: TelnetHandlers,
): TransformStream<Uint8Array, Uint8Array> {
  /** The command so far, without its IACs, or null between commands. */
  let command: number[] | null = null;
  let isAfterIac = false;
  let last = 0;
  // Each is refused once, so a client cannot make replies pile up.
  const refused = new Set<number>();

  function refuse(verb: number, option: number): void {
    const request = 256 * verb + option;
    if (refused.has(request)) return;
    refused.add(request);
    reply(Uint8Array.of(IAC, verb === DO ? WONT : DONT, option));
  }

  function obey([verb, option, ...data]: number[]): void {
    if (verb === SB && option === SIZE) resize(256 * data[2] + data[3], 256 * data[0] + data[1]);
    if (verb === DO && option !== ECHO && option !== NO_GO_AHEAD) refuse(verb, option);
    if (verb === WILL && option !== SIZE) refuse(verb, option);
  }

  /** Adds a byte to a command, and returns whether that is now complete. */
  function add(byte: number, command: number[]): boolean {
    const hasData = command[0] === SB;
    if (hasData && byte === IAC && !isAfterIac) {
      isAfterIac = true;
      return false;
    }
    const isEndOfData = isAfterIac && byte === SE;
    isAfterIac = false;
    if (command.length < LONGEST_COMMAND) command.push(byte);
    if (hasData) return isEndOfData;
    const needsOption = byte >= SB && byte !== IAC;
    return command.length > 1 || !needsOption;
  }

  function isKey(byte: number): boolean {
    if (command) {
      if (add(byte, command)) {
        obey(command);
        command = null;
      }
      return false;
    }
    if (byte === IAC) {
      command = [];
      return false;
    }
    // Return comes with a NUL or a line feed after it.
    const isPadding = last === RETURN && (byte === 0 || byte === LINE_FEED);
    last = byte;
    return !isPadding;
  }

  return new TransformStream({ transform: (bytes, keys) => keys.enqueue(bytes.filter(isKey)) });
}
