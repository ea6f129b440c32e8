#!/usr/bin/env python3
"""Remakes the pictures in this folder from the real program.

Needs tmux, Pillow and the font DejaVu Sans Mono. Run `cargo build --release` first.
"""

import re
import subprocess
import tempfile
import time
from dataclasses import dataclass, replace
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

ASSETS = Path(__file__).resolve().parent
PROGRAM = ASSETS.parent / "target/release/nilscope"
COLUMNS, ROWS = 120, 36
CELL_WIDTH, CELL_HEIGHT, MARGIN = 9, 18, 8

Colour = tuple[int, int, int]
PAPER: Colour = (26, 28, 33)
INK: Colour = (222, 225, 230)
NAMED: dict[int, Colour] = {1: (240, 113, 120), 2: (152, 205, 121), 5: (210, 140, 240), 6: (92, 196, 214)}
FONTS = {
    False: ImageFont.truetype("DejaVuSansMono.ttf", 15),
    True: ImageFont.truetype("DejaVuSansMono-Bold.ttf", 15),
}


@dataclass(frozen=True)
class Scene:
    keys: list[str]
    seconds: float


TOUR = [
    Scene([], 2.5),
    Scene(["g2^2"], 0.8),
    Scene(["*g1^2"], 1.6),
    Scene(["Enter"], 1.2),
    Scene(["Right", "+"], 2.0),
    Scene(["t234 = 1"], 1.4),
    Scene(["Enter"], 2.5),
    Scene(["Space"], 2.0),
    Scene(["x"], 3.0),
    Scene(["Space", "r"], 2.0),
    Scene(["g2^2*g1", "Enter"], 1.0),
    *[Scene(["Enter"], 0.9)] * 3,
    Scene(["End"], 2.0),
    Scene(["BTab", "Down", "Down", "Right", "Right", "Enter"], 4.0),
    Scene(["Escape"], 0.3),
    Scene(["H = <g1^2, g2^3>", "Enter"], 2.0),
    Scene(["BTab", "BTab"], 3.0),
]


@dataclass(frozen=True)
class Pen:
    colour: Colour = INK
    bold: bool = False
    dim: bool = False
    underlined: bool = False
    inverse: bool = False

    def after(self, parameters: str) -> "Pen":
        """The pen after one escape sequence that sets graphic attributes."""
        pen = self
        for code in re.findall(r"38;5;\d+|\d+", parameters) or ["0"]:
            if code.startswith("38;") or code in ("31", "32", "35", "36", "39"):
                pen = replace(pen, colour=NAMED.get(int(code[-1]), INK))
            elif code == "0":
                pen = Pen()
            else:
                pen = Pen(
                    pen.colour,
                    pen.bold or code == "1",
                    pen.dim or code == "2",
                    pen.underlined or code == "4",
                    pen.inverse or code == "7",
                )
        return pen

    def put(self, draw: ImageDraw.ImageDraw, x: int, y: int, character: str) -> None:
        red, green, blue = ((a + b) // 2 if self.dim else a for a, b in zip(self.colour, PAPER))
        colour = (red, green, blue)
        if self.inverse:
            draw.rectangle((x, y, x + CELL_WIDTH - 1, y + CELL_HEIGHT - 1), fill=colour)
            colour = PAPER
        is_frame = "─" <= character <= "╿"
        draw.text((x, y), character, fill=colour, font=FONTS[self.bold and not is_frame])
        if self.underlined:
            draw.line((x, y + CELL_HEIGHT - 1, x + CELL_WIDTH - 1, y + CELL_HEIGHT - 1), fill=colour)


def picture(screen: str) -> Image.Image:
    size = (COLUMNS * CELL_WIDTH + 2 * MARGIN, ROWS * CELL_HEIGHT + 2 * MARGIN)
    image = Image.new("RGB", size, PAPER)
    draw, pen = ImageDraw.Draw(image), Pen()
    for row, line in enumerate(screen.splitlines()):
        column = 0
        for parameters, character in re.findall(r"\x1b\[([\d;]*)m|(.)", line):
            if character:
                pen.put(draw, MARGIN + column * CELL_WIDTH, MARGIN + row * CELL_HEIGHT, character)
                column += 1
            else:
                pen = pen.after(parameters)
    return image


def record(scenes: list[Scene]) -> list[Image.Image]:
    with tempfile.TemporaryDirectory() as home:

        def tmux(*arguments: str) -> str:
            command = ["tmux", "-u", "-f", "/dev/null", "-S", f"{home}/socket", *arguments]
            return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout

        tmux("new-session", "-d", "-x", str(COLUMNS), "-y", str(ROWS), "env", "-i", f"HOME={home}", str(PROGRAM))
        time.sleep(1)
        frames = []
        for scene in scenes:
            for key in scene.keys:
                tmux("send-keys", "--", key)
                time.sleep(0.1)
            time.sleep(0.4)
            frames.append(picture(tmux("capture-pane", "-e", "-p")))
        tmux("send-keys", "Space", "q", "y")
        time.sleep(0.5)
        return frames


if __name__ == "__main__":
    first, *rest = record(TOUR)
    first.save(ASSETS / "explorer.png", optimize=True)
    durations = [round(1000 * scene.seconds) for scene in TOUR]
    first.save(ASSETS / "tour.gif", save_all=True, append_images=rest, duration=durations, loop=0, optimize=True)
