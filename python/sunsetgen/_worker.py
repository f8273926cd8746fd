"""The Node process that computes. python/worker/frames.ts is the other end of its pipes."""

from __future__ import annotations

import atexit
import json
import os
import struct
import subprocess
import tempfile
import threading
from pathlib import Path
from typing import Mapping, Union

from ._node import find_node
from ._types import InputError, WorkerError

Json = Union[None, bool, float, str, list["Json"], dict[str, "Json"]]

SCRIPT = Path(__file__).with_name("worker") / "main.mjs"
#: How many doubles follow, and how many bytes of JSON after those.
PREFIX = struct.Struct("<II")
READY = PREFIX.pack(0, 7) + b'"ready"'
#: JavaScript writes 0.0 as 0.
DECODER = json.JSONDecoder(parse_int=float)


class RowError(InputError):
    """The library refused this row of a call."""

    row = 0


class Process:
    def __init__(self) -> None:
        command = [find_node(), str(SCRIPT)]
        self.log = tempfile.TemporaryFile()
        # In a session of its own it does not get the Ctrl-C that is meant for Python.
        self.popen = subprocess.Popen(
            command, bufsize=0, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self.log, start_new_session=True
        )
        assert self.popen.stdin and self.popen.stdout
        self.requests, self.answers = self.popen.stdin, self.popen.stdout
        self.is_ready = False

    def read(self, size: int) -> bytes:
        parts: list[bytes] = []
        while size:
            parts.append(self.answers.read(min(size, 1 << 16)))
            if not parts[-1]:
                raise BrokenPipeError
            size -= len(parts[-1])
        return b"".join(parts)

    def exchange(self, request: bytes) -> tuple[bytes, bytes]:
        if not self.is_ready and (greeting := self.read(len(READY))) != READY:
            raise WorkerError(f"Node printed {greeting!r}… before the worker started; does NODE_OPTIONS load a script?")
        self.is_ready = True
        unsent = memoryview(request)
        while unsent:
            unsent = unsent[self.requests.write(unsent):]
        count, length = PREFIX.unpack(self.read(PREFIX.size))
        body = self.read(8 * count + length)
        return body[:8 * count], body[8 * count:]

    def stop(self) -> str:
        """Returns how it ended."""
        self.popen.kill()
        status = self.popen.wait()
        self.log.seek(0)
        said = self.log.read().decode(errors="replace").strip()
        self.release()
        return f"status {status}" + (f":\n{said[-2000:]}" if said else "")

    def release(self) -> None:
        """Closes this side's files, and leaves the process to whoever else has them."""
        self.popen.returncode = 0
        for file in (self.requests, self.answers, self.log):
            file.close()


class Worker:
    """Starts its process when it is needed, and lets one thread at a time talk to it."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.process: Process | None = None

    def ask(self, header: Mapping[str, object], numbers: bytes = b"") -> tuple[dict[str, Json], bytes]:
        text = json.dumps(header).encode()
        request = PREFIX.pack(len(numbers) // 8, len(text)) + numbers + text
        with self.lock:
            numbers, text = self._exchange(request)
        answer: dict[str, Json] = DECODER.decode(text.decode())
        if "__error" not in answer:
            return answer, numbers
        if not answer["isInput"]:
            raise WorkerError(answer["__error"])
        row = answer.get("row")
        if not isinstance(row, float):
            raise InputError(answer["__error"])
        error = RowError(answer["__error"])
        error.row = int(row)
        raise error

    def _exchange(self, request: bytes, may_retry: bool = True) -> tuple[bytes, bytes]:
        # The process is put back only after a whole answer. So whatever interrupts a call, the next one
        # cannot get this one's answer.
        process, self.process = self.process, None
        process = process or Process()
        try:
            answer = process.exchange(request)
        except BrokenPipeError:
            ending = process.stop()
            if may_retry:
                return self._exchange(request, may_retry=False)
            raise WorkerError(f"the worker ended twice on this call, with {ending}") from None
        except BaseException:
            process.stop()
            raise
        self.process = process
        return answer

    def stop(self) -> None:
        process, self.process = self.process, None
        if process:
            process.stop()

    def leave_to_parent(self) -> None:
        """After a fork, the child needs a process and a lock of its own."""
        if self.process:
            self.process.release()
        self.lock, self.process = threading.Lock(), None


worker = Worker()
atexit.register(worker.stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=worker.leave_to_parent)
