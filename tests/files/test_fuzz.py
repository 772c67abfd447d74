import pytest

import fuzz_sheets
from fuzz import outcome


@pytest.mark.parametrize("seed", range(70))
def test_a_spoilt_file_is_read_or_clearly_refused(seed):
    assert outcome(seed) in ("read", "refused")


def test_a_spoilt_workbook_is_read_or_clearly_refused():
    assert {fuzz_sheets.outcome(seed) for seed in range(120)} == {"read", "refused"}
