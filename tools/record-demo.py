#!/usr/bin/env python3
"""Redraw docs/demo.svg: type into a real zsh under tmux, and animate the screens that it shows.

It uses the bm in artifacts/bm, which tests/run.sh publishes, and a temporary home.
"""
import html
import os
import re
import subprocess
import tempfile
import time
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

ROOT: Path = Path(__file__).resolve().parent.parent
COLUMNS: int = 84
ROWS: int = 10
CELL_WIDTH: float = 8.4
LINE_HEIGHT: int = 19
MARGIN: int = 14
KEY_SECONDS: float = 0.09
TIMEOUT_SECONDS: int = 10

BACKGROUND: str = "#21252b"
FOREGROUND: str = "#dcdfe4"
GREY: str = "#9098a5"
COLOURS: dict[str, str] = {"31": "#e06c75", "32": "#98c379", "33": "#e5c07b", "34": "#61afef", "35": "#c678dd", "36": "#56b6c2", "90": GREY}

VISITED: list[str] = ["work/billing"] * 3 + ["work/blog/api", "work/shop/api"]
NEVER_ENTERED: list[str] = ["work/blog/api/handlers", "Documents/taxes"]
ZSHRC: str = """
PROMPT='%F{blue}%~%f $ '
eval "$(bm init zsh --no-named-dirs)"
"""


@dataclass
class Frame:
    lines: list[str]
    cursor: tuple[int, int]
    caption: str
    seconds: float


class Terminal:
    """A zsh in a tmux server of its own. Every step adds the real screen to `frames`."""

    def __init__(self, home: str) -> None:
        self.home = home
        self.frames: list[Frame] = []
        self.caption = ""

    def run(self, *command: str) -> str:
        env = {"HOME": self.home, "PATH": f"{ROOT}/artifacts/bm:{os.environ['PATH']}", "LANG": "C.UTF-8", "TERM": "xterm-256color"}
        if "DOTNET_ROOT" in os.environ:
            env["DOTNET_ROOT"] = os.environ["DOTNET_ROOT"]
        return subprocess.run(command, env=env, cwd=self.home, check=True, capture_output=True, text=True).stdout

    def tmux(self, *arguments: str) -> str:
        return self.run("tmux", "-u", "-S", f"{self.home}/.tmux", "-f", "/dev/null", *arguments)

    def hold(self, pattern: str, seconds: float) -> None:
        """Wait until the screen matches the pattern, and show it for this long."""
        deadline = time.monotonic() + TIMEOUT_SECONDS
        while not re.search(pattern, screen := self.tmux("capture-pane", "-p").rstrip()):
            if time.monotonic() > deadline:
                raise TimeoutError(f"never saw {pattern}:\n{screen}")
        self.capture(seconds)

    def capture(self, seconds: float) -> None:
        column, row = self.tmux("display", "-p", "#{cursor_x} #{cursor_y}").split()
        self.frames.append(Frame(self.tmux("capture-pane", "-p", "-e").splitlines(), (int(column), int(row)), self.caption, seconds))

    def type(self, text: str) -> None:
        for character in text:
            self.tmux("send-keys", "-l", character)
            time.sleep(KEY_SECONDS)
            self.capture(KEY_SECONDS)

    def press(self, key: str, until: str, seconds: float) -> None:
        self.tmux("send-keys", key)
        self.hold(until, seconds)


def prompt_in(folder: str) -> str:
    return rf"\n{re.escape(folder)} \$$"


def play(terminal: Terminal) -> Frame:
    """Type the demo. Return the frame to show where animations do not run."""
    terminal.caption = "The preview shows where Enter will go."
    terminal.hold(r"~ \$$", 0.6)
    terminal.type("j bil")
    terminal.hold("→ ~/work/billing", 2)
    terminal.press("Enter", prompt_in("~/work/billing"), 0.8)

    terminal.caption = "When it is not sure, it asks, and remembers your answer."
    terminal.type("j api")
    terminal.hold("will ask", 1.5)
    terminal.press("Enter", "esc cancel", 2)
    terminal.press("Down", "> 2 ~/work/blog/api", 1)
    terminal.press("Enter", prompt_in("~/work/blog/api"), 1.2)

    terminal.caption = "s saves a bookmark."
    terminal.type("s blog")
    terminal.press("Enter", "saved blog.*" + prompt_in("~/work/blog/api"), 1.5)

    terminal.caption = "j also finds a folder that you have never entered."
    terminal.type("j taxes")
    terminal.hold("→ ~/Documents/taxes", 1.2)
    terminal.press("Enter", prompt_in("~/Documents/taxes"), 1.2)

    terminal.caption = "g goes to a bookmark, or below it."
    terminal.type("g blog/handlers")
    terminal.hold("→ ~/work/blog/api/handlers", 1)
    terminal.press("Enter", prompt_in("~/work/blog/api/handlers"), 1.5)

    terminal.caption = "Alt-J opens the picker."
    terminal.tmux("send-keys", "C-l")
    terminal.press("M-j", "enter go", 1)
    terminal.type("blog")
    terminal.hold("> blog +~/work/blog/api.*handlers/", 3)
    still = terminal.frames[-1]
    terminal.press("Enter", r"~/work/blog/api \$$", 2)
    return still


def record(home: str) -> tuple[list[Frame], Frame]:
    for folder in VISITED + NEVER_ENTERED:
        Path(home, folder).mkdir(parents=True, exist_ok=True)
    Path(home, ".zshrc").write_text(ZSHRC, encoding="utf-8")

    terminal = Terminal(home)
    with ExitStack() as clean_up:
        terminal.run("bm", "daemon", "start")
        clean_up.callback(terminal.run, "bm", "daemon", "stop")
        terminal.run("bm", "visit", *VISITED)
        terminal.tmux("new-session", "-d", "-x", str(COLUMNS), "-y", str(ROWS), "zsh -d -i")
        clean_up.callback(terminal.tmux, "kill-server")
        still = play(terminal)
    return terminal.frames, still


def apply_codes(style: frozenset[str], sequence: str) -> frozenset[str]:
    """The SGR codes in force after one escape sequence."""
    sequence = sequence.replace("38;5;8", "90")
    for code in sequence.split(";"):
        if code in ("", "0"):
            style = frozenset()
        elif code == "39":
            style = style.difference(COLOURS)
        elif code in COLOURS:
            style = style.difference(COLOURS) | {code}
        else:
            style |= {code}
    return style


def draw_text(text: str, column: int, row: int, style: frozenset[str]) -> str:
    """Each word is placed and sized by itself, so that the columns line up in any monospace font."""
    fill = next((COLOURS[code] for code in style if code in COLOURS), GREY if "2" in style else FOREGROUND)
    weight = ' font-weight="bold"' if "1" in style else ""
    shapes = []
    for word in re.finditer(r"\S+", text):
        place = f'x="{(column + word.start()) * CELL_WIDTH:.1f}" y="{row * LINE_HEIGHT + 14}" textLength="{len(word[0]) * CELL_WIDTH:.1f}"'
        shapes.append(f'<text {place} fill="{fill}"{weight}>{html.escape(word[0])}</text>')
    return "".join(shapes)


def draw_rows(frame: Frame) -> list[str]:
    """The shapes of each row that is not empty, and then the caption's."""
    rows = []
    style: frozenset[str] = frozenset()
    for row, line in enumerate(frame.lines):
        column, shapes = 0, ""
        for sequence, text in re.findall(r"\x1b\[([\d;]*)m|([^\x1b]+)", line):
            if text:
                shapes += draw_text(text, column, row, style)
                column += len(text)
            else:
                style = apply_codes(style, sequence)
        if shapes:
            rows.append(shapes)
    return [*rows, f'<text y="{ROWS * LINE_HEIGHT + 28}" fill="{COLOURS["32"]}" font-family="sans-serif">{html.escape(frame.caption)}</text>']


def draw(frames: list[Frame], still: Frame) -> str:
    """The frames lie side by side like a film, which a CSS animation pulls past the window. Equal rows are stored once."""
    width = round(2 * MARGIN + COLUMNS * CELL_WIDTH)
    screen_height = MARGIN + ROWS * LINE_HEIGHT + 6
    height = screen_height + 34
    total = sum(frame.seconds for frame in frames)

    row_ids: dict[str, int] = {}
    film, keyframes, elapsed = [], [], 0.0
    for number, frame in enumerate(frames):
        offset = (number - frames.index(still)) * width
        rows = "".join(f'<use href="#r{row_ids.setdefault(shapes, len(row_ids))}"/>' for shapes in draw_rows(frame))
        column, row = frame.cursor
        cursor = f'<rect x="{column * CELL_WIDTH:.1f}" y="{row * LINE_HEIGHT}" width="2" height="18" fill="{FOREGROUND}"/>'
        film.append(f'<g transform="translate({offset + MARGIN} {MARGIN})">{rows}{cursor}</g>')
        keyframes.append(f"{100 * elapsed / total:.2f}% {{ transform: translateX({-offset}px) }}")
        elapsed += frame.seconds

    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
        ' font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14">',
        "<style>",
        "@keyframes play {", *keyframes, "}",
        f"@media (prefers-reduced-motion: no-preference) {{ #film {{ animation: play {total:.1f}s step-end infinite }} }}",
        "</style>",
        "<defs>", *(f'<g id="r{number}">{shapes}</g>' for shapes, number in row_ids.items()), "</defs>",
        f'<rect width="{width}" height="{height}" rx="8" fill="{BACKGROUND}"/>',
        f'<path d="M0 {screen_height}H{width}" stroke="#3b414d"/>',
        '<g id="film">', *film, "</g>",
        "</svg>\n",
    ])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        (ROOT / "docs/demo.svg").write_text(draw(*record(scratch)), encoding="utf-8")
