from support.published import each_check, verify

CASE = "rooftop-net-metering"


@each_check(CASE)
def test_check(check):
    verify(CASE, check)
