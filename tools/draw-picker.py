#!/usr/bin/env python3
"""Redraw docs/picker.svg from what the published bm shows in bash under tmux. Run tests/run.sh first."""
import html
import json
import os
import re
import socket
import subprocess
import tempfile
import time
from pathlib import Path

ROOT: Path = Path(__file__).resolve().parent.parent
COLUMNS: int = 104
CELL: float = 8.4
LINE: int = 19
COLOURS: dict[str, str] = {"33": "#e5c07b", "34": "#61afef", "36": "#56b6c2"}
HISTORY: dict[str, int] = {
    "archive/2025/scraping-notes": 5_000_000, "work/blog/api": 260_000, "oss/openapi-generator": 700_000, "work/payments/api-gateway": 9_000,
    "work/shop/docs/api-reference": 90_000, "notes/talks/rapid-prototyping": 1_500_000, "work/shop/services/api": 400,
}


def capture(home: str) -> str:
    env = {"HOME": home, "PATH": f"{ROOT}/artifacts/bm:{os.environ['PATH']}", "LANG": "C.UTF-8", "TERM": "xterm-256color"}

    def run(*command: str) -> str:
        return subprocess.run(command, env=env, cwd=home, check=True, capture_output=True, text=True).stdout

    def tmux(*arguments: str) -> str:
        return run("tmux", "-u", "-S", f"{home}/tmux", "-f", "/dev/null", *arguments)

    def wait_for(text: str) -> None:
        deadline = time.monotonic() + 10
        while text not in tmux("capture-pane", "-p"):
            assert time.monotonic() < deadline, f"never saw {text}"

    for folder in [*HISTORY, *(f"work/shop/services/api/{name}" for name in ("handlers", "migrations", "tests"))]:
        Path(home, folder).mkdir(parents=True, exist_ok=True)
    for name in ("go.mod", "main.go", "README.md"):
        Path(home, "work/shop/services/api", name).touch()
    Path(home, "rc").write_text("PS1='\\w $ '; eval \"$(bm init bash)\"\n")
    try:
        run("bm", "add", "gateway", "work/payments/api-gateway", "--note", "staging")
        with socket.socket(socket.AF_UNIX) as link:
            link.connect(json.loads(run("bm", "daemon", "status", "--json"))["socket"])
            for folder, age in HISTORY.items():
                visit = {"jsonrpc": "2.0", "id": 1, "method": "visit", "params": {"path": f"{home}/{folder}", "at": time.time() - age}}
                link.sendall(json.dumps(visit).encode() + b"\n")
                link.recv(4096)
        tmux("new-session", "-d", "-x", str(COLUMNS), "-y", "11", "bash --rcfile rc")
        wait_for("~ $")
        tmux("send-keys", "cp notes.txt ", "M-j")
        wait_for("enter go")
        tmux("send-keys", "api")
        wait_for("main.go")
        return tmux("capture-pane", "-p", "-e")
    finally:
        tmux("kill-server")
        run("bm", "daemon", "stop")


def draw(screen: str) -> str:
    lines, shapes, codes = screen.rstrip("\n").split("\n"), [], set[str]()
    for row, line in enumerate(lines):
        column = 0
        for sequence, text in re.findall(r"\x1b\[([\d;]*)m|([^\x1b]+)", line):
            for code in sequence.split(";") if not text else []:
                codes = set() if code in ("", "0") else codes - COLOURS.keys() if code == "39" else codes | {code}
            fill = next((COLOURS[code] for code in codes if code in COLOURS), "#7f848e" if "2" in codes else "#dcdfe4")
            for word in re.finditer(r"\S+", text):
                place = f'x="{14 + (column + word.start()) * CELL:.1f}" y="{26 + row * LINE}" textLength="{len(word[0]) * CELL:.1f}"'
                weight = ' font-weight="bold"' if "1" in codes else ""
                shapes.append(f'<text {place} fill="{fill}"{weight}>{html.escape(word[0])}</text>')
            column += len(text)
    size = f'width="{28 + COLUMNS * CELL:.0f}" height="{22 + len(lines) * LINE}"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14">'
    return "\n".join([opening, f'<rect {size} rx="8" fill="#21252b"/>', *shapes, "</svg>\n"])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        (ROOT / "docs/picker.svg").write_text(draw(capture(scratch)), encoding="utf-8")
