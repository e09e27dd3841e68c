"""How the statement names several members at once."""

from __future__ import annotations

from virtualwork.errors import listed
from virtualwork.model.structure import Member
from virtualwork.sheet.writer import Writer


def members_in_words(out: Writer, members: list[Member]) -> str:
    if len(members) > 2 and members == out.structure.bars:
        return "every bar"
    if len(members) > 2 and members == list(out.structure.members):
        return "every member"
    return listed(member.name for member in members)
