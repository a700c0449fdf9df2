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


def variable(name: str) -> str:
    """As bm will see it: xonsh has defaults for some variables that it does not export."""
    return XSH.env.detype().get(name, "")


def listen(event: Any, method: Callable[..., None]) -> None:
    """An event sets an attribute on its handler, which a method cannot have."""
    event(lambda **details: method(**details))


def run(words: List[str], stderr: Optional[int] = subprocess.PIPE, **variables: str) -> Outcome:
    """bm is run by its path, so PATH matters only once that file is gone."""
    program = shutil.which('@EXE@') or shutil.which("bm", path=variable("PATH"))
    if program is None:
        return None, "bm: not found; install it again, or take its block out of your rc file\n", NOT_FOUND
    done = subprocess.run([program, *words], env={**XSH.env.detype(), **variables}, stdout=subprocess.PIPE, stderr=stderr, check=False)
    return os.fsdecode(done.stdout), os.fsdecode(done.stderr or b""), done.returncode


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

    def __init__(self) -> None:
        self.session = f"{os.getpid()}.{random.randrange(32768)}.xonsh"
        self.last: str = XSH.env["PWD"]
        self.origin = self.last  # empty if that place is private
        self.opened = self.last  # until a command has run there
        self.located: Optional[List[str]] = None
        self.store = self.config = ""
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
        fields = ["", "bm1", kind, str(int(time.time())), self.session, origin, place, self.config, "\x1e"]
        with contextlib.suppress(OSError), open(f"{self.store}/journal/moves", "ab", buffering=0) as journal:
            journal.write(os.fsencode("\0".join(fields)))

    def locate(self) -> None:
        variables = [
#each LOCATION_VARIABLES
            variable('@NAME@'),
#end
        ]
        if variables != self.located:
            self.located = variables
            _, self.store, self.config, _ = (run(["locate", "--shell", "xonsh"])[0] or "\0\0\0").split("\0")


class Shim:
    """The commands, Tab and the hotkey. There is one in a shell, however often this file is loaded."""

    def __init__(self) -> None:
        self.recorder = Recorder()
        self.options: Dict[str, Any] = {}
        self.commands: Dict[str, Any] = {}
        self.verbs = {"bm": "bm"}
        self.replaced: List[str] = []
        self.observed: List[str] = []
        self.their_cd: Any = None
        self.is_entering = False
        self.key_report: Optional[List[str]] = None
        self.bindings: Any = None
        listen(events.on_pre_prompt, self.inspect)
        listen(events.on_precommand, self.inspect)
        listen(events.on_ptk_create, self.keep_bindings)
        add_one_completer("bookmarks", contextual_command_completer(lambda command: self.complete(command)), "start")

    # --- Moving

    def ask(self, words: List[str], **variables: str) -> Outcome:
        self.recorder.record()
        return run(words, **self.recorder.privacy(), **variables)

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
        printed = self.ask(["complete", "xonsh", self.verbs[words[0]], line])[0] or ""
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

    def is_ours(self, name: str) -> bool:
        return name in self.commands and XSH.aliases.get(name) == self.commands[name]

    def define(self, name: str, verb: str, moves: str, only_if_free: str) -> None:
        if name != "cd" and not self.is_ours(name) and (name in XSH.aliases or shutil.which(name, path=variable("PATH"))):
            if only_if_free:
                return
            self.replaced.append(name)
        if name == "cd":
            self.their_cd = self.their_cd if self.is_ours("cd") else XSH.aliases.get("cd")
            XSH.aliases[name] = lambda args, stdin, stdout, stderr, spec, stack: self.cd(args, stack[0])
        elif moves:
            XSH.aliases[name] = lambda args: self.jump([*verb.split(), *args])
        else:
            XSH.aliases[name] = [shutil.which('@EXE@') or "bm", verb]
        self.verbs[name] = verb
        self.commands[name] = XSH.aliases.get(name)
        XSH.env["BM_COMMANDS"] = " ".join(self.commands)

    def inspect(self, **_: Any) -> None:
        """Has bm judge the clashes whenever what is observed has changed. At the first prompt, the rest of the rc file has run."""
        if self.key_report is None:
            self.key_report = self.bind_keys()
        observed = [
            "defined " + " ".join(self.commands),
            "ours " + " ".join(filter(self.is_ours, self.commands)),
            "replaced " + " ".join(self.replaced),
            "hidden bm" if "bm" in XSH.aliases else "",
            *self.key_report,
        ]
        if observed != self.observed:
            self.observed = observed
            XSH.env["BM_CLASHES"] = (run(["inspect", "xonsh", *self.options["flags"], "--", *observed], stderr=None)[0] or "").strip()

    # --- The hotkey, which needs prompt_toolkit

    def keep_bindings(self, bindings: Any, **_: Any) -> None:
        self.bindings = bindings

    def bind_keys(self) -> List[str]:
        name, keys = self.options["vi_key" if XSH.env.get("VI_MODE") else "key"]
        XSH.env["BM_KEY"] = name if self.bindings is not None else ""
        if not XSH.env["BM_KEY"]:
            return []
        if self.options["second_key"]:
            self.bind([self.options["second_key"]])
        return ["key " + name, "bind __bm_widget" if self.bind(keys.split()) else ""]

    def bind(self, keys: List[str]) -> bool:
        from prompt_toolkit.keys import KEY_ALIASES

        wanted = tuple(KEY_ALIASES.get(key, key) for key in keys)
        rivals = [binding for binding in self.bindings.bindings if binding.keys == wanted and binding.handler != self.widget]
        if rivals and not self.options["key_chosen"]:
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


if not hasattr(XSH, "bookmarks"):
    XSH.bookmarks = Shim()
shim = XSH.bookmarks

# After an upgrade, an open shell may hold the Shim of an earlier release. That one stays.
if hasattr(shim, "options"):
    shim.recorder.is_on |= bool('@RECORDS@')
    # The stand-in for zoxide leaves the commands and the key of an earlier load as they are.
    kept = list(filter(shim.is_ours, shim.commands)) if '@STAND_IN@' else []
    if not kept:
        shim.key_report = None
        shim.options = {
            "flags": '@FLAG_LINE@'.split(),
            "key": ('@KEY_NAME@', '@KEY@'),
            "vi_key": ('@VI_KEY_NAME@', '@VI_KEY@'),
            "second_key": '@SECOND_KEY@',
            "key_chosen": '@KEY_CHOSEN@',
        }
#if TAKES_CD
    shim.define("cd", "cd-history", "yes", "")
#end
#each COMMANDS
    if '@NAME@' not in kept:
        shim.define('@NAME@', '@VERB@', '@MOVES@', '@IF_FREE@')
#end
#if STAND_IN
    XSH.ctx["__zoxide_z"] = lambda args: shim.jump(["jump", "--known", *args])
    XSH.ctx["__zoxide_zi"] = lambda args: shim.jump(["pick", "--known", *args])
#end
