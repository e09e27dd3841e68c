"""What passes between the server and its workers."""

from __future__ import annotations

from dataclasses import dataclass

from virtualwork.options import Options

WORKING = "the working"


@dataclass(frozen=True)
class Job:
    name: str  # of the problem's file
    problem: str
    working: str | None  # to be marked, in place of solving
    form: str
    options: Options


@dataclass(frozen=True)
class Remark:
    severity: str
    message: str
    part: str = ""  # problem or working
    line: int = 0


@dataclass(frozen=True)
class Outcome:
    document: bytes | None
    remarks: list[Remark]
    our_fault: str = ""  # what to say of it
