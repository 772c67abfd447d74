from fuzz_shapes import outcome


def test_a_spoilt_hull_file_is_read_or_clearly_refused():
    assert set(map(outcome, range(90))) == {"read", "refused"}
