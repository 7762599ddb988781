"""Runs a command in a VTE window called `readers`, which tells a screen reader of its text."""
import sys

import gi

gi.require_versions({"Gtk": "3.0", "Vte": "2.91"})
from gi.repository import Gtk, Vte

terminal = Vte.Terminal()
terminal.set_size(80, 24)
terminal.spawn_async(Vte.PtyFlags.DEFAULT, None, sys.argv[1:], None, 0, None, None, -1, None, None)
window = Gtk.Window(title="readers", child=terminal)
window.show_all()
terminal.grab_focus()
Gtk.main()
