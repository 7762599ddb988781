// Each system's `struct termios` and signal numbers.

export interface SystemLayout {
  library: string;
  /** The symbol of `select`. */
  select: string;
  /** Byte offsets of `c_iflag`, `c_lflag` and `c_cc`. */
  offsets: { c_iflag: number; c_lflag: number; c_cc: number };
  /** By their names in the C headers. */
  constants: Record<
    | "BRKINT"
    | "ISTRIP"
    | "INLCR"
    | "IGNCR"
    | "ICRNL"
    | "IXON"
    | "ISIG"
    | "ICANON"
    | "ECHO"
    | "ECHONL"
    | "IEXTEN"
    | "NOFLSH"
    | "_POSIX_VDISABLE"
    | "VINTR"
    | "VERASE"
    | "VKILL"
    | "VMIN"
    | "VTIME"
    | "TCIFLUSH"
    | "SIGCONT"
    | "SIGTSTP"
    | "SIGTTOU"
    | "MAP_ANON"
    | "O_CLOEXEC"
    | "O_NOCTTY"
    | "O_NONBLOCK"
    | "FIOCLEX"
    | "TIOCGPGRP"
    | "TIOCGWINSZ",
    number
  >;
}

/** Linux's layout, which x86-64 and arm64 share. */
const LINUX: SystemLayout = {
  library: "libc.so.6",
  select: "select",
  offsets: { c_iflag: 0, c_lflag: 12, c_cc: 17 },
  constants: {
    BRKINT: 0x2,
    ISTRIP: 0x20,
    INLCR: 0x40,
    IGNCR: 0x80,
    ICRNL: 0x100,
    IXON: 0x400,
    ISIG: 0x1,
    ICANON: 0x2,
    ECHO: 0x8,
    ECHONL: 0x40,
    IEXTEN: 0x8000,
    NOFLSH: 0x80,
    _POSIX_VDISABLE: 0,
    VINTR: 0,
    VERASE: 2,
    VKILL: 3,
    VMIN: 6,
    VTIME: 5,
    TCIFLUSH: 0,
    SIGCONT: 18,
    SIGTSTP: 20,
    SIGTTOU: 22,
    MAP_ANON: 0x20,
    O_CLOEXEC: 0x80000,
    O_NOCTTY: 0x100,
    O_NONBLOCK: 0x800,
    FIOCLEX: 0x5451,
    TIOCGPGRP: 0x540f,
    TIOCGWINSZ: 0x5413,
  },
};

/** From XNU's bsd/sys/termios.h, signal.h, mman.h, fcntl.h, filio.h and ttycom.h. Each flag field is 8 bytes wide. */
const DARWIN: SystemLayout = {
  library: "/usr/lib/libSystem.B.dylib",
  // The plain one rounds short waits up to 10 ms, or refuses more than 1,024 descriptors.
  select: "select$DARWIN_EXTSN",
  offsets: { c_iflag: 0, c_lflag: 24, c_cc: 32 },
  constants: {
    BRKINT: 0x2,
    ISTRIP: 0x20,
    INLCR: 0x40,
    IGNCR: 0x80,
    ICRNL: 0x100,
    IXON: 0x200,
    ISIG: 0x80,
    ICANON: 0x100,
    ECHO: 0x8,
    ECHONL: 0x10,
    IEXTEN: 0x400,
    NOFLSH: 0x80000000,
    _POSIX_VDISABLE: 0xff,
    VINTR: 8,
    VERASE: 3,
    VKILL: 5,
    VMIN: 16,
    VTIME: 17,
    TCIFLUSH: 1,
    SIGCONT: 19,
    SIGTSTP: 18,
    SIGTTOU: 22,
    MAP_ANON: 0x1000,
    O_CLOEXEC: 0x1000000,
    O_NOCTTY: 0x20000,
    O_NONBLOCK: 0x4,
    FIOCLEX: 0x20006601,
    TIOCGPGRP: 0x40047477,
    TIOCGWINSZ: 0x40087468,
  },
};

export const LAYOUTS: Record<string, SystemLayout | undefined> = { linux: LINUX, darwin: DARWIN };

/** The constants that are equal on all these systems. */
export const COMMON = {
  TCSANOW: 0,
  O_RDWR: 2,
  SIGHUP: 1,
  SIGINT: 2,
  SIGQUIT: 3,
  SIGTERM: 15,
  SIGWINCH: 28,
  PROT_READ: 1,
  PROT_WRITE: 2,
  PROT_EXEC: 4,
  MAP_PRIVATE: 2,
} as const;

/** More than `struct termios` or `struct sigaction` takes on any of them. */
export const STRUCT_SIZE = 256;
