// A C library that behaves as macOS's kernel does (bsd/kern/tty.c). All else comes from the real one.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <signal.h>
#include <sys/select.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

static int (*real_tcsetattr)(int, int, const struct termios *);
static ssize_t (*real_write)(int, const void *, size_t);
static int (*real_select)(int, fd_set *, fd_set *, fd_set *, struct timeval *);

__attribute__((constructor)) static void bind(void) {
  void *libc = dlopen("libc.so.6", RTLD_NOW);
  real_tcsetattr = dlsym(libc, "tcsetattr");
  real_write = dlsym(libc, "write");
  real_select = dlsym(libc, "select");
}

// In the background it stops the process, and fails once that goes on.
int tcsetattr(int fd, int when, const struct termios *settings) {
  sigset_t blocked;
  sigprocmask(SIG_BLOCK, NULL, &blocked);
  if (tcgetpgrp(fd) == getpgrp() || sigismember(&blocked, SIGTTOU)) {
    return real_tcsetattr(fd, when, settings);
  }
  raise(SIGTTOU);
  errno = EINTR;
  return -1;
}

// The output queue holds 1,024 bytes. Here it empties only for a writer that waits for room.
static size_t room = 1024;

ssize_t write(int fd, const void *bytes, size_t count) {
  if (!isatty(fd)) return real_write(fd, bytes, count);
  errno = EAGAIN;
  ssize_t taken = room > 0 ? real_write(fd, bytes, count < room ? count : room) : -1;
  if (taken > 0) room -= taken;
  return taken;
}

int select(int count, fd_set *readable, fd_set *writable, fd_set *failed, struct timeval *time) {
  if (writable) room = 1024;
  return real_select(count, readable, writable, failed, time);
}
