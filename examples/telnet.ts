// As much of telnet (RFC 854) as a screen needs: single keys, no echo by the client, and its size.

const [SE, SB, WILL, WONT, DO, DONT, IAC] = [240, 250, 251, 252, 253, 254, 255];
const [ECHO, NO_GO_AHEAD, SIZE] = [1, 3, 31];

/** What the server says first. */
export const GREETING: Uint8Array = Uint8Array.of(
  IAC,
  WILL,
  ECHO,
  IAC,
  WILL,
  NO_GO_AHEAD,
  IAC,
  DO,
  SIZE,
);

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

  function obey([verb, option, ...data]: number[]): void {
    if (verb === SB && option === SIZE) resize(256 * data[2] + data[3], 256 * data[0] + data[1]);
    const isKnown = verb === DO ? option === ECHO || option === NO_GO_AHEAD : option === SIZE;
    if ((verb !== DO && verb !== WILL) || isKnown || refused.has(256 * verb + option)) return;
    refused.add(256 * verb + option);
    reply(Uint8Array.of(IAC, verb === DO ? WONT : DONT, option));
  }

  function isKey(byte: number): boolean {
    if (!command && byte !== IAC) {
      // Return comes with a NUL or a line feed after it.
      const isPadding = last === 0x0d && (byte === 0 || byte === 0x0a);
      last = byte;
      return !isPadding;
    }
    if (!command) command = [];
    else if (command[0] === SB && byte === IAC && !isAfterIac) isAfterIac = true;
    else {
      const isEnd = command[0] === SB
        ? isAfterIac && byte === SE
        : command.length > 0 || byte < SB || byte === IAC;
      isAfterIac = false;
      if (command.length < 64) command.push(byte);
      if (isEnd) obey(command);
      if (isEnd) command = null;
    }
    return false;
  }

  return new TransformStream({ transform: (bytes, keys) => keys.enqueue(bytes.filter(isKey)) });
}
