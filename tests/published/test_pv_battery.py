from support.published import each_check, verify

CASE = "pv-battery"


@each_check(CASE)
def test_check(check):
    verify(CASE, check)
