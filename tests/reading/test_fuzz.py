import pytest

from tests.tools.fuzz import READERS, is_accepted


@pytest.mark.parametrize("reader", READERS)
def test_the_only_outcomes_are_a_result_and_our_own_error(reader, tmp_path):
    assert {is_accepted(reader, seed, tmp_path) for seed in range(150)} == {True, False}
