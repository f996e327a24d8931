"""For tests whose cases each expect one cause in the warnings, or no warning at all."""


def assert_names(message, cause):
    assert cause in message if cause else not message
