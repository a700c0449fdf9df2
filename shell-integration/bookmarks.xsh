"""Bookmarks for xonsh. `bm init xonsh` prints code that runs this file in a namespace of its own, and then calls load."""

import contextlib
import inspect
import os
import random
import shlex
import shutil
import subprocess
import sys
import threading
import time
import traceback
from typing import Any, Callable, Dict, List, Optional, Set, Tuple

from xonsh import dirstack
from xonsh.built_ins import XSH
from xonsh.completers.completer import add_one_completer
from xonsh.completers.tools import RichCompletion, contextual_command_completer
from xonsh.events import events

# What an alias gives back: stdout, stderr and the status.
Outcome = Tuple[Optional[str], Optional[str], int]

DONE: Outcome = (None, None, 0)
NOT_FOUND = 127
SHORT_NAMES = {"s": ["add"], "g": ["jump", "--bookmark"], "p": ["path"], "d": ["rm"], "l": ["list"]}


def variable(name: str) -> str:
    """As bm will see it: xonsh has defaults for some variables that it does not export."""
    return XSH.env.detype().get(name, "")


def listen(event: Any, method: Callable[..., None]) -> None:
    """An event sets an attribute on its handler, which a method cannot have."""
    event(lambda **details: method(**details))


def run(program: str, words: List[str], **variables: str) -> Outcome:
    environment = {**XSH.env.detype(), **variables}
    try:
        done = subprocess.run([program, *words], env=environment, capture_output=True, check=False)
    except OSError as error:
        return None, f"bm: cannot run {program}: {error.strerror}\n", NOT_FOUND
    return os.fsdecode(done.stdout), os.fsdecode(done.stderr), done.returncode


def is_in_script() -> bool:
    """Whether the innermost top-level code is a file's. An alias may run in another thread than that code."""
    frames = traceback.walk_stack(sys._current_frames()[threading.main_thread().ident or 0])
    files = (frame.f_code.co_filename for frame, _ in frames if frame.f_code.co_name == "<module>")
    return next(files, "<stdin>") != "<stdin>"


def is_unicode(text: str) -> bool:
    return text.encode(errors="ignore").decode() == text


def as_outcome(result: Any) -> Outcome:
    """An alias may also give back only its status, only its output, or the first of the three."""
    if isinstance(result, int):
        return None, None, result
    given = result if isinstance(result, tuple) else (result,)
    return (*given, *DONE[len(given) :])


class Recorder:
    """Appends the moves of this shell to the journal."""

    def __init__(self, program: str) -> None:
        self.program = program
        self.session = f"{os.getpid()}.{random.randrange(32768)}.xonsh"
        self.last: str = XSH.env["PWD"]
        self.origin = self.last  # empty if that place is private
        self.opened = self.last  # until a command has run there
        self.located: Optional[List[str]] = None
        self.store = ""
        self.is_on = False
        XSH.env["BM_SESSION"] = self.session
        XSH.env["BM_HOOK"] = ""
        listen(events.on_pre_prompt, self.at_prompt)
        listen(events.on_precommand, self.before_command)

    def is_private(self) -> bool:
        return not self.is_on or not XSH.env.get("XONSH_INTERACTIVE") or variable("BM_PRIVATE") not in ("", "0")

    def privacy(self) -> Dict[str, str]:
        """A jump from a place that was entered in private would name that place."""
        return {"BM_PRIVATE": "1"} if self.is_private() or not self.origin else {}

    def at_prompt(self, **_: Any) -> None:
        if self.opened and self.is_private():
            self.opened = self.origin = ""
        self.record()
        XSH.env["BM_HOOK"] = f"{self.session}:{self.last}"

    def before_command(self, cmd: str, **_: Any) -> None:
        if self.opened and cmd.strip():
            self.append("o", "", self.opened)
            self.opened = ""

    def record(self) -> None:
        if XSH.env["PWD"] != self.last:
            self.last = XSH.env["PWD"]
            self.append("v", self.origin, self.last)

    def append(self, kind: str, origin: str, place: str) -> None:
        if self.is_private():
            self.origin = ""
            return
        self.origin = place
        self.locate()
        if not self.store:
            return
        fields = ["", "bm1", kind, str(int(time.time())), self.session, origin, place, self.config(), "\x1e"]
        with contextlib.suppress(OSError), open(f"{self.store}/journal/moves", "ab", buffering=0) as journal:
            journal.write(os.fsencode("\0".join(fields)))

    def locate(self) -> None:
        """bm refuses a store that is another user's. One that goes away later was moved, and is not made again."""
        variables = [variable(name) for name in ("HOME", "BM_DATA_DIR", "XDG_DATA_HOME")]
        if variables != self.located:
            self.located = variables
            self.store = (run(self.program, ["locate"])[0] or "").rstrip("\r\n")

    @staticmethod
    def config() -> str:
        if variable("BM_CONFIG"):
            return os.path.join(XSH.env["PWD"], os.path.expanduser(variable("BM_CONFIG")))
        if os.path.isabs(variable("XDG_CONFIG_HOME")):
            return variable("XDG_CONFIG_HOME") + "/bookmarks/config.toml"
        return os.path.expanduser("~/.config/bookmarks/config.toml")


class Shim:
    """The commands, Tab and the hotkey. There is one in a shell, however often this file is loaded."""

    def __init__(self, settings: Dict[str, str]) -> None:
        self.settings = settings
        self.recorder = Recorder(settings["exe"])
        self.commands: Dict[str, Any] = {}
        self.verbs: Dict[str, List[str]] = {}
        self.taken: List[str] = []
        self.their_cd: Any = None
        self.is_entering = False
        self.is_inspected = False
        self.bindings: Any = None
        listen(events.on_pre_prompt, self.first_prompt)
        listen(events.on_precommand, self.inspect)
        listen(events.on_ptk_create, self.keep_bindings)
        add_one_completer("bookmarks", contextual_command_completer(lambda command: self.complete(command)), "start")

    # --- Moving

    def ask(self, words: List[str], **variables: str) -> Outcome:
        self.recorder.record()
        return run(self.settings["exe"], words, **self.recorder.privacy(), **variables)

    def jump(self, words: List[str], as_cd: bool = False) -> Outcome:
        # The user's cd has handed our own destination back to us.
        if self.is_entering:
            return dirstack.cd(words[-1:])
        in_script = "yes" if is_in_script() else ""
        answer, said, status = self.ask(words, BM_SHIM="plain", BM_SHIM_VERSION="3", BM_QUIET="yes" if as_cd else "", BM_IN_SCRIPT=in_script)
        if answer == "run::":
            return self.ask(words)
        if status != 0 or not answer:
            return None, said, status
        verb, _, place = answer[:-1].partition(":")
        # xonsh itself would crash on showing it.
        if not is_unicode(place):
            return None, "bm: xonsh cannot enter a directory whose name is not UTF-8\n", 1
        printed, complaint, status = dirstack.pushd(["-q", place]) if verb == "pushd" else self.enter(place)
        self.recorder.record()
        if status == 0 and callable(XSH.ctx.get("bm_after_jump")):
            XSH.ctx["bm_after_jump"]()
        return printed, (said or "") + (complaint or ""), status

    def enter(self, place: str) -> Outcome:
        self.is_entering = True
        try:
            return self.plain_cd([place])
        finally:
            self.is_entering = False

    def plain_cd(self, words: List[str]) -> Outcome:
        """cd as it would be without us: the user's own function, or that of xonsh."""
        theirs = self.their_cd if "cd" in self.commands else XSH.aliases.get("cd")
        head, *fixed = theirs if isinstance(theirs, list) else [theirs]
        # Later releases wrap the function.
        function = getattr(head, "func", head)
        arity = len(inspect.signature(function).parameters) if callable(function) else 0
        if arity == 1:
            return as_outcome(function([*fixed, *words]))
        if arity == 2:
            return as_outcome(function([*fixed, *words], None))
        return dirstack.cd(list(words))

    def cd(self, words: List[str], caller: inspect.FrameInfo) -> Outcome:
        """For --cmd cd. Only a cd that was typed at the prompt, and that would fail, looks in the history."""
        outcome = self.plain_cd(words)
        is_typed = caller.function == "<module>" and caller.filename == "<stdin>" and XSH.env.get("XONSH_INTERACTIVE")
        if outcome[2] == 0 or not is_typed or self.is_entering:
            return outcome
        found = self.jump(["jump", *words], as_cd=True)
        return found if found[2] == 0 else outcome

    # --- Tab

    def complete(self, command: Any) -> Optional[Set[RichCompletion]]:
        words = [word.value for word in command.args[: command.arg_index]]
        if not words or words[0] not in self.verbs:
            return None
        if words[0] == "cd" and self.has_own_offers(command.prefix):
            return None
        line = shlex.join([*words, command.prefix])
        printed = self.ask(["complete", "xonsh", " ".join(self.verbs[words[0]]), line])[0] or ""
        offers = (offer.split("\t") for offer in printed.split("\n")[:-1])
        typed = len(command.raw_prefix)
        return {RichCompletion(word, typed, shown, description, append_closing_quote=False) for word, shown, description in offers}

    @staticmethod
    def has_own_offers(word: str) -> bool:
        """The history is offered only where cd's own completion has nothing."""
        if "/" in word or word.startswith(("~", "$", "-")):
            return True
        for folder in [".", *XSH.env.get("CDPATH")]:
            with contextlib.suppress(OSError), os.scandir(folder) as entries:
                if any(word.lower() in entry.name.lower() and entry.is_dir() for entry in entries):
                    return True
        return False

    # --- Names

    def define_names(self) -> None:
        main = self.settings["cmd"]
        self.define_main(main, ["jump"])
        self.define_main(main + "i", ["pick"])
        for name, verb in SHORT_NAMES.items():
            if self.settings["short"] and name != main:
                self.define_short(name, verb)

    def stand_in_for_zoxide(self, main: str) -> None:
        """Leaves the commands and the key of an earlier load as they are."""
        for name, verb in ((main, "jump"), (main + "i", "pick")):
            if not self.is_ours(name):
                self.define_main(name, [verb, "--known"])
        XSH.ctx["__zoxide_z"] = lambda args: self.jump(["jump", "--known", *args])
        XSH.ctx["__zoxide_zi"] = lambda args: self.jump(["pick", "--known", *args])

    def load(self, settings: Dict[str, str]) -> None:
        # `zoxide init --hook none` does not turn off what an earlier load has turned on.
        if settings["records"]:
            self.recorder.is_on = True
        if settings["known"]:
            self.stand_in_for_zoxide(settings["cmd"])
        else:
            self.settings = settings
            self.define_names()
        self.verbs[self.settings["exe"]] = self.verbs["bm"] = ["bm"]
        self.is_inspected = False
        self.inspect()

    def is_ours(self, name: str) -> bool:
        return name in self.commands and XSH.aliases.get(name) == self.commands[name]

    def is_anothers(self, name: str) -> bool:
        return not self.is_ours(name) and (name in XSH.aliases or shutil.which(name, path=variable("PATH")) is not None)

    def add_command(self, name: str, alias: Any) -> None:
        XSH.aliases[name] = alias
        self.commands[name] = XSH.aliases.get(name)

    def define(self, name: str, verb: List[str]) -> None:
        self.verbs[name] = verb
        if verb[0] in ("jump", "pick"):
            self.add_command(name, lambda args: self.jump([*verb, *args]))
        else:
            self.add_command(name, [self.settings["exe"], *verb])

    def define_main(self, name: str, verb: List[str]) -> None:
        if name == "cd":
            self.define_cd()
            return
        if self.is_anothers(name):
            self.taken.append(f"took.{name}")
        self.define(name, verb)

    def define_short(self, name: str, verb: List[str]) -> None:
        if self.settings["short"] == "force" or not self.is_anothers(name):
            self.define(name, verb)
        elif name not in self.commands:
            self.taken.append(f"skipped.{name}")

    def define_cd(self) -> None:
        if not self.is_ours("cd"):
            self.their_cd = XSH.aliases.get("cd")
        self.verbs["cd"] = ["cd-history"]
        self.add_command("cd", lambda args, stdin, stdout, stderr, spec, stack: self.cd(args, stack[0]))

    def inspect(self, **_: Any) -> None:
        lost = [name for name in self.commands if not self.is_ours(name)] + ["bm"] * ("bm" in XSH.aliases)
        XSH.env["BM_COMMANDS"] = " ".join(self.commands)
        XSH.env["BM_CLASHES"] = " ".join(self.taken + [f"lost.{name}" for name in lost])

    def first_prompt(self, **_: Any) -> None:
        """By now the rest of the rc file has run."""
        if self.is_inspected:
            return
        self.is_inspected = True
        self.bind_keys()
        self.inspect()
        if XSH.env["BM_CLASHES"]:
            print(self.ask(["notice"])[1] or "", end="")

    # --- The hotkey, which needs prompt_toolkit

    def keep_bindings(self, bindings: Any, **_: Any) -> None:
        self.bindings = bindings

    def bind_keys(self) -> None:
        XSH.env["BM_KEY"] = ""
        if self.bindings is None or not self.settings["key"]:
            return
        mode = "vi_key" if XSH.env.get("VI_MODE") else "key"
        XSH.env["BM_KEY"] = self.settings[mode + "_name"]
        if not self.bind(self.settings[mode].split()):
            self.taken.append("skipped.key")
        if self.settings["key_also"]:
            self.bind([self.settings["key_also"]])

    def bind(self, keys: List[str]) -> bool:
        from prompt_toolkit.keys import KEY_ALIASES

        wanted = tuple(KEY_ALIASES.get(key, key) for key in keys)
        rivals = [binding for binding in self.bindings.bindings if binding.keys == wanted and binding.handler != self.widget]
        if rivals and not self.settings["key_chosen"]:
            return False
        self.bindings.add(*keys)(self.widget)
        return True

    def widget(self, event: Any) -> None:
        from prompt_toolkit.application import run_in_terminal

        buffer = event.current_buffer

        def choose() -> None:
            if buffer.text.strip():
                # bm answers with the new line and its part before the cursor, each ended by 0x1f.
                answer, _, status = self.ask(["pick", "--edit", "xonsh", "--", buffer.text, buffer.document.text_before_cursor])
                if status == 0 and answer:
                    line, before, _ = answer.split("\x1f")
                    buffer.text = line
                    buffer.cursor_position = len(before)
                return
            _, said, status = self.jump(["pick"])
            print(said or "", end="")
            if status == 0:
                buffer.validate_and_handle()

        run_in_terminal(choose)


def load(settings: Dict[str, str]) -> None:
    if not hasattr(XSH, "bookmarks"):
        XSH.bookmarks = Shim(settings)
    # After an upgrade, an open shell may hold the Shim of a release that has no load.
    if hasattr(XSH.bookmarks, "load"):
        XSH.bookmarks.load(settings)
