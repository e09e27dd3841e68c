"""A message shows a student's letters as they were typed."""

import pytest

from tests.tools.scripts import assert_marked

SPAN = """
    given: {EI: 1000}
    nodes: {A: 0, B: 2, C: 4}
    supports: {A: pin, C: roller}
    loads: [{at: B, down: 10}]
    find: [deflection B]
"""


@pytest.mark.parametrize(
    ("line", "shown"),
    [
        ("total: 5 kJ", "J has no meaning"),
        ("total: 5 kJoule", "where kJoule is read as a product"),
        ("total: 5 Q 3 4", "'5 Q 3 4'"),
        ("total: 2 x 3 4", "'2 x 3 4'"),
        ("total: 5 k 3 4", "'5 k 3 4'"),
        ("total: 5 k-ft foo", "'5 k-ft foo'"),
        ("total: 3/2Q", "3/(2Q)"),
        ("A to B: {M: 3/2y}", "3/(2y)"),
        ("A to B: {M: 5y + RA y 2 3}", "'5y + RA y 2 3'"),
        ("A to B: {M: 5y ? Q}", "'5y ? Q'"),
    ],
)
def test_an_unread_line_is_quoted_as_it_stands(line, shown, tmp_path):
    assert_marked(SPAN, f"deflection B:\n  {line}  # unread: {shown}", tmp_path)


@pytest.mark.parametrize("x", ["y", "s", "t", "x1", "x'", "x1'", "x_A", "ξ", "xi", "X"])
@pytest.mark.parametrize("load", ["Q", "P'", "P1", "P0'", "Q_B", "J"])
def test_any_letters_are_read(x, load, tmp_path):
    section = f"{{M: (5 + 0.5{load}){x}, dM/d{load.replace('_', '')}: 0.5{x}, integral: 6.667/EI}}"
    assert_marked(SPAN, f"deflection B:\n  A to B: {section}", tmp_path)
