import pickle
from contextvars import Context
from pathlib import Path

from tamiz.core import notices
from tamiz.core.notices import Gravity
from tamiz.pipeline.context import Run
from tamiz.pipeline.runners import DirectRunner


def test_the_worst_comes_first_and_a_repeat_is_dropped():
    with notices.listening() as heard:
        notices.warn("a hint", Gravity.ADVICE)
        notices.warn("a doubt", Gravity.DOUBTFUL)
        notices.warn("a hint", Gravity.ADVICE)
    notices.warn("too late")
    assert heard.messages() == ["a doubt", "a hint"]


def test_a_long_topic_is_cut_for_the_screen_only():
    with notices.listening() as heard:
        for number in range(10):
            notices.warn(f"key {number}", Gravity.UNUSED, "unused keys")
    assert len(heard.messages()) == 10
    shown = notices.brief(heard.messages(), heard.topics())
    assert shown[2:] == ["key 2", "And 7 more about unused keys. A run's run.json has all."]


def test_a_remembered_result_reports_to_every_listener():
    calls = []

    @notices.remembered(4)
    def read(name):
        calls.append(name)
        notices.warn(f"about {name}")
        return name.upper()

    assert read("a") == "A"
    for _ in range(2):
        with notices.listening() as heard:
            assert read("a") == "A"
        assert heard.messages() == ["about a"]
    assert calls == ["a"]


def test_a_column_is_unused_only_if_no_reader_used_it():
    path = Path("t.csv")
    with notices.listening() as heard:
        notices.offer_columns(path, {"a": "a is unread", "b": "b is unread", "c": ""})
        notices.use_columns(path, ["a"])
    assert heard.unused_columns() == {path: ["b", "c"]}
    assert heard.messages() == ["b is unread"]


class FarRunner(DirectRunner):
    """As on Dask: a job shares no memory and no context with its run."""

    def run_blocks(self, stage, work, jobs):
        sent = pickle.loads(pickle.dumps(work))
        return (pickle.loads(pickle.dumps(Context().run(sent, job))) for job in jobs)


def doubted(job):
    notices.warn(f"doubt {job}", Gravity.DOUBTFUL)
    notices.offer_columns(Path("w.csv"), {"rain": ""})
    return job * 2


def test_a_worker_in_another_process_is_heard(tmp_path):
    run = Run(tmp_path, FarRunner())
    with notices.listening(run.notices):
        assert run.map("ingest", doubted, [1, 2]) == [2, 4]
    assert run.warnings == ["doubt 1", "doubt 2"]
    assert run.notices.unused_columns() == {Path("w.csv"): ["rain"]}
