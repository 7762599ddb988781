"""Feeds frames to kitty's own screen, with no window. The job and the result are JSON."""
import base64, json, sys

sys.path.insert(0, "/usr/lib/kitty")
from kitty import fast_data_types as kitty
from kitty.options.types import defaults


class Silent:
    """Takes the calls that a screen makes on its window."""

    def __getattr__(self, _):
        return lambda *_: None


def cells(line, cols):
    texts = [line[x].replace("\0", " ") or " " for x in range(cols)]
    for x in range(1, cols):
        if line.width(x - 1) == 2 and line[x] in ("\0", ""):
            texts[x] = ""
    return texts


job = json.load(sys.stdin)
kitty.set_options(defaults)
screen = kitty.Screen(Silent(), job["lines"], job["cols"], 0, 8, 16, 0, Silent())
screens = []
for frame in job["frames"]:
    kitty.parse_bytes(screen, base64.b64decode(frame))
    screens.append([cells(screen.line(y), job["cols"]) for y in range(job["lines"])])
json.dump(screens, sys.stdout)
