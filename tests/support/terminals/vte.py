"""Runs a command in VTE, the engine of GNOME Terminal, and keeps the file `rows` up to date with
its history and screen. The file `cols` says how wide it is to be."""
import ctypes
import os
import sys

import gi

gi.require_versions({"Gtk": "3.0", "Vte": "2.91"})
from gi.repository import GLib, Gtk, Vte

terminal = Vte.Terminal(scrollback_lines=1000)
terminal.set_size(80, 24)
terminal.spawn_async(Vte.PtyFlags.DEFAULT, None, sys.argv[1:], None, 0, None, None, -1, None, None)

# The binding of this function passes an argument that it no longer takes.
text_range = ctypes.CDLL("libvte-2.91.so.0").vte_terminal_get_text_range
text_range.restype = ctypes.c_char_p
text_range.argtypes = [ctypes.c_void_p] + [ctypes.c_long] * 4 + [ctypes.c_void_p] * 3
pointer = ctypes.c_void_p(hash(terminal))


def follow() -> bool:
    with open("cols") as file:
        terminal.set_size(int(file.read() or terminal.get_column_count()), 24)
    cols = terminal.get_column_count()
    rows = range(int(terminal.get_vadjustment().get_upper()))
    with open("rows.new", "wb") as file:
        for y in rows:
            file.write(text_range(pointer, y, 0, y, cols, None, None, None).rstrip(b"\n") + b"\n")
    os.replace("rows.new", "rows")
    return True


GLib.timeout_add(20, follow)
Gtk.main()
