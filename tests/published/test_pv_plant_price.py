from support.published import each_check, verify

CASE = "pv-plant-price"


@each_check(CASE)
def test_check(check):
    verify(CASE, check)
