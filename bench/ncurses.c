// The workloads on ncurses, as bench/workloads.ts has them, timed as in bench/timing.ts.
// Usage: ncurses CASE < TEXT. CASE is a workload, or "first " and one, as in bench/cases.ts. TEXT is
// the dashboard, wide and log lines of bench/data.ts.
#define _XOPEN_SOURCE 700
#include <curses.h>
#include <fcntl.h>
#include <locale.h>
#include <panel.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { DASHBOARD_LINES = 13, WIDE_LINES = 8192, LOG_LINES = 10000, BATCHES = 5, COUNTED = 100 };

static char *dashboard_text[DASHBOARD_LINES], *wide_text[WIDE_LINES], *log_text[LOG_LINES];
static wchar_t wide_points[WIDE_LINES][100];
static WINDOW *wins[20];
static PANEL *stack[20];
static cchar_t letters[23], cells[DASHBOARD_LINES][41];

static uint32_t next(void) {
  static uint32_t state = 0x2545f491;
  state ^= state << 13;
  state ^= state >> 17;
  state ^= state << 5;
  return state >> 8;
}

static void define_pairs(void) {
  for (int i = 0; i < 16; i++)
    init_pair(i + 1, i % 5 == 4 ? -1 : 20 + 13 * i, i % 4 == 3 ? -1 : 232 + i);
}

static void churn(long index) {
  if (index == 0) define_pairs();
  for (int y = 0; y < LINES; y++)
    for (int x = 0; x < COLS; x++) {
      uint32_t bits = next();
      mvwaddch(stdscr, y, x, ('a' + (bits >> 4) % 26) | COLOR_PAIR(1 + (bits & 15)));
    }
  wrefresh(stdscr);
}

static void dashboard(long index) {
  for (int i = 0; i < 12; i++) {
    if (index == 0) wins[i] = newwin(16, 50, 16 * (i >> 2), 50 * (i & 3));
    werase(wins[i]);
    box(wins[i], 0, 0);
    for (int y = 0; y < DASHBOARD_LINES; y++) mvwaddstr(wins[i], y + 1, 2, dashboard_text[y]);
    mvwprintw(wins[i], 14, 2, "count %ld", index * (i + 1));
    wnoutrefresh(wins[i]);
  }
  doupdate();
}

static void scroll_pad(long index) {
  if (index == 0) {
    wins[0] = newpad(LOG_LINES, COLS);
    idlok(wins[0], TRUE);
    for (int y = 0; y < LOG_LINES; y++) mvwaddstr(wins[0], y, 0, log_text[y]);
  }
  prefresh(wins[0], index % (LOG_LINES - LINES), 0, 0, 0, LINES - 1, COLS - 1);
}

static void wide(long index) {
  for (int y = 0; y < LINES; y++) {
    uint32_t bits = next();
    mvwaddwstr(stdscr, y, bits & 1, wide_points[(bits >> 1) % WIDE_LINES]);
  }
  wrefresh(stdscr);
}

static int bounce(long step, int span) { return labs(step % (2 * span) - span); }

static void boxes_over_text(void) {
  for (int y = 0; y < LINES; y++) mvwaddstr(stdscr, y, 0, log_text[y]);
  for (int i = 0; i < 20; i++) {
    wins[i] = newwin(10, 30, bounce(7 * i, LINES - 10), bounce(37 * i, COLS - 30));
    box(wins[i], 0, 0);
    mvwprintw(wins[i], 1, 2, "window %d", i);
  }
}

static void move_boxes(long index, int slowness) {
  if (index == 0) boxes_over_text();
  touchwin(stdscr);
  wnoutrefresh(stdscr);
  for (int i = 0; i < 20; i++) {
    mvwin(wins[i], bounce(index / slowness + 7 * i, LINES - 10),
          bounce(index + 37 * i, COLS - 30));
    wnoutrefresh(wins[i]);
  }
  doupdate();
}

static void windows(long index) { move_boxes(index, 1); }

static void sliding(long index) { move_boxes(index, 3); }

static void panels(long index) {
  if (index == 0) {
    boxes_over_text();
    for (int i = 0; i < 20; i++) stack[i] = new_panel(wins[i]);
  }
  long i = index % 20, step = index / 20 + 1;
  move_panel(stack[i], bounce(step + 7 * i, LINES - 10), bounce(step + 37 * i, COLS - 30));
  top_panel(stack[7 * index % 20]);
  mvwprintw(wins[3 * index % 20], 3, 2, "count %ld", index);
  update_panels();
  doupdate();
}

static void calls(long index) {
  if (index == 0) {
    define_pairs();
    for (int y = 0; y < DASHBOARD_LINES; y++)
      for (int x = 0; x < 40; x++)
        setcchar(&cells[y][x], (wchar_t[]){dashboard_text[y][x], 0}, A_NORMAL, 1 + (x >> 3), NULL);
  }
  for (int y = 0; y < LINES; y++) {
    wattrset(stdscr, y == index % LINES ? A_REVERSE : A_NORMAL);
    mvwhline(stdscr, y, 0, ' ', COLS);
    for (int field = 0; field < 8; field++) {
      attr_t attributes = COLOR_PAIR(1 + field) | (field & 1 ? A_BOLD : 0);
      wattr_on(stdscr, attributes, NULL);
      waddnstr(stdscr, dashboard_text[(y + field) % 13], 3 + field);
      wattr_off(stdscr, attributes, NULL);
      waddch(stdscr, ' ');
    }
    int row, left, level = bounce(((index + y) >> 3) + 5 * y, 60);
    getyx(stdscr, row, left);
    for (int x = 0; x < 60; x++) {
      wmove(stdscr, row, left + x);
      waddch(stdscr, x < level ? '|' : '.');
    }
    mvwadd_wchnstr(stdscr, y, 130, cells[y % 13], 40);
  }
  wrefresh(stdscr);
}

static void echo_letter(long index) {
  for (int i = 0; index == 0 && i < 23; i++)
    setcchar(&letters[i], (wchar_t[]){0x3b1 + i, 0}, A_NORMAL, 0, NULL);
  if (index % ((LINES - 1) * COLS) == 0) wmove(stdscr, 0, 0);
  wecho_wchar(stdscr, &letters[index % 23]);
}

static void read_lines(char **lines, int count) {
  for (int i = 0; i < count; i++) {
    size_t size = 0;
    ssize_t length = getline(&lines[i], &size, stdin);
    if (length < 1) exit(1);
    lines[i][length - 1] = 0;
  }
}

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

static double batch(void (*frame)(long), long *index, double duration) {
  double start = milliseconds();
  long first = *index;
  do
    for (int i = 0; i < 16; i++) frame((*index)++);
  while (milliseconds() - start < duration);
  return 1000 * (milliseconds() - start) / (*index - first);
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int argc, char **argv) {
  const char *names[] = {"churn",   "dashboard", "scroll", "wide", "windows",
                         "sliding", "panels",    "calls",  "echo"};
  void (*frames[])(long) = {churn, dashboard, scroll_pad, wide, windows,
                            sliding, panels, calls, echo_letter};
  if (argc != 2) return 1;
  bool is_first = strncmp(argv[1], "first ", 6) == 0;
  void (*frame)(long) = NULL;
  for (size_t i = 0; i < sizeof names / sizeof *names; i++)
    if (strcmp(argv[1] + (is_first ? 6 : 0), names[i]) == 0) frame = frames[i];
  if (!frame || !setlocale(LC_ALL, "C.UTF-8")) return 1;
  read_lines(dashboard_text, DASHBOARD_LINES);
  read_lines(wide_text, WIDE_LINES);
  read_lines(log_text, LOG_LINES);
  for (int i = 0; i < WIDE_LINES; i++) mbstowcs(wide_points[i], wide_text[i], 100);

  // The counted frames go to a file, whose size is their bytes, and the timed ones to /dev/null.
  FILE *output = is_first ? fopen("/dev/null", "w") : tmpfile();
  if (!newterm("xterm-256color", output, fopen("/dev/null", "r"))) return 1;
  start_color();
  use_default_colors();
  idlok(stdscr, TRUE);
  long index = 0;
  if (is_first) {
    double start = milliseconds();
    while (index <= COUNTED) frame(index++);
    printf("{\"microseconds\": %f}\n", 1000 * (milliseconds() - start));
    return 0;
  }
  frame(index++);
  off_t before = lseek(fileno(output), 0, SEEK_CUR);
  while (index <= COUNTED) frame(index++);
  double bytes = (double)(lseek(fileno(output), 0, SEEK_CUR) - before) / COUNTED;
  dup2(open("/dev/null", O_WRONLY), fileno(output));

  double times[BATCHES];
  batch(frame, &index, 300);
  for (int i = 0; i < BATCHES; i++) times[i] = batch(frame, &index, 100);
  qsort(times, BATCHES, sizeof *times, ascending);
  printf("{\"microseconds\": %f, \"bytes\": %f}\n", times[BATCHES / 2], bytes);
  return 0;
}
