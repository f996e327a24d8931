"""Runs each download as a Prefect task."""

from typing import Any

from prefect import task
from prefect.cache_policies import NO_CACHE
from prefect.utilities.annotations import quote

from tamiz.weather.download.downloader import Downloader, Outcome
from tamiz.weather.download.request import Request


class NotDownloaded(Exception):
    """Fails the task, so that Prefect shows which requests are missing."""

    def __init__(self, outcome: Outcome) -> None:
        super().__init__(outcome.problem)
        self.outcome = outcome


# No retries here: the downloader knows which failures can pass. The folder is the cache.
@task(cache_policy=NO_CACHE, persist_result=False)
def download(downloader: Downloader, request: Request) -> Outcome:
    outcome = downloader.fetch(request)
    if outcome.problem:
        raise NotDownloaded(outcome)
    return outcome


def download_as_task(downloader: Downloader, request: Request) -> Outcome:
    named: Any = download.with_options(task_run_name=request.name)
    try:
        return named(quote(downloader), quote(request))
    except NotDownloaded as error:
        return error.outcome
