"""editors/try in a private tmux, and pictures of its screen."""

import os
import re
import subprocess
import time
from functools import cache
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont
from rich.console import Console
from rich.text import Text

ROOT = Path(__file__).resolve().parents[3]
FONT_SIZE, CELL_WIDTH, CELL_HEIGHT, MARGIN = 20, 12, 24, 10
TIMEOUT = int(os.environ.get("CNFLS_TEST_TIMEOUT", 90))
# The text and background of Neovim's default colour scheme.
COLOURS = {"dark": ("#e0e2ea", "#14161b"), "light": ("#14161b", "#e0e2ea")}


@cache
def font_for(character, is_bold, is_italic):
    """The fixed-width font, unless it lacks the character."""
    variant = "Bold" * is_bold + "Oblique" * is_italic
    suffix = f"-{variant}.ttf" if variant else ".ttf"
    fixed = ImageFont.truetype("DejaVuSansMono" + suffix, FONT_SIZE)
    if bytes(fixed.getmask(character)) != bytes(fixed.getmask("\uffff")):
        return fixed
    return ImageFont.truetype("DejaVuSans" + suffix, FONT_SIZE - 2)


def draw_character(draw, x, y, character, colour, style):
    if "\u2800" <= character <= "\u28ff":
        # Terminals draw braille themselves, so that its dots fill the cell evenly.
        places = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]
        for bit, (column, row) in enumerate(places):
            if ord(character) >> bit & 1:
                draw.circle((x + 3 + 6 * column, y + 3 + 6 * row), 2, colour)
    else:
        is_text = not "\u2500" <= character <= "\u257f"
        font = font_for(character, is_text and bool(style.bold), is_text and bool(style.italic))
        draw.text((x + CELL_WIDTH / 2, y + 19), character, colour, font, anchor="ms")
    if style.underline:
        draw.line((x, y + CELL_HEIGHT - 2, x + CELL_WIDTH, y + CELL_HEIGHT - 2), colour)


class Terminal:
    def __init__(self, folder, file, size, background):
        self.socket, self.size, self.background = Path(folder) / f"{file}.tmux", size, background
        self.tmux(
            *("-f", "/dev/null", "new-session", "-d", "-c", folder),
            *("-x", size[0], "-y", size[1], ROOT / "editors/try", "--neovim", file),
        )
        self.wait("K hover")
        self.command(f"set termguicolors background={background} noshowcmd")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.tmux("kill-server")

    def tmux(self, *arguments):
        command = ["tmux", "-u", "-S", self.socket, *map(str, arguments)]
        return subprocess.run(command, check=True, capture_output=True, text=True).stdout

    def press(self, *keys):
        self.tmux("send-keys", *keys)

    def command(self, line):
        self.press("-l", f":{line}\r:echo\r")

    def screen(self):
        return self.tmux("capture-pane", "-p")

    def wait(self, pattern):
        deadline = time.monotonic() + TIMEOUT
        while not re.search(pattern, self.screen()):
            if time.monotonic() > deadline:
                raise TimeoutError(f"no {pattern!r} on this screen:\n{self.screen()}")
            time.sleep(0.05)

    def settle(self):
        """Waits until the screen has stood still for a moment."""
        before = None
        while before != (before := self.screen()):
            time.sleep(0.7)

    def save(self, path):
        ansi = self.tmux("capture-pane", "-p", "-e", "-N")
        # rich knows neither the shapes nor the colours of underlines.
        ansi = re.sub(r"\x1b\[58[;:][\d;:]*m", "", re.sub(r"(?<=[\[;])4:\d", "4", ansi))
        ink, paper = COLOURS[self.background]
        width, height = self.size[0] * CELL_WIDTH, self.size[1] * CELL_HEIGHT
        image = Image.new("RGB", (width + 2 * MARGIN, height + 2 * MARGIN), paper)
        draw, console = ImageDraw.Draw(image), Console()
        for row, line in enumerate(Text.from_ansi(ansi).split()):
            for column, character in enumerate(line.plain):
                style = line.get_style_at_offset(console, column)
                front, back = (
                    colour.get_truecolor().hex if colour and not colour.is_default else default
                    for colour, default in ((style.color, ink), (style.bgcolor, paper))
                )
                if style.reverse:
                    front, back = back, front
                x, y = MARGIN + column * CELL_WIDTH, MARGIN + row * CELL_HEIGHT
                draw.rectangle((x, y, x + CELL_WIDTH - 1, y + CELL_HEIGHT - 1), back)
                draw_character(draw, x, y, character, front, style)
        image.quantize(128, Image.Quantize.FASTOCTREE).save(path, optimize=True)
