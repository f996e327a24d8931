"""The `decide` stage: what follows from the ranking as a whole."""

from tamiz.pipeline.context import Folders, Run
from tamiz.pipeline.outputs.breakdowns import write_breakdowns
from tamiz.pipeline.outputs.electrification import write_electrification
from tamiz.pipeline.outputs.portfolio import write_portfolios
from tamiz.pipeline.outputs.ranked import Ranked
from tamiz.pipeline.outputs.robustness import write_robustness
from tamiz.pipeline.outputs.supply import warn_of_blank_headroom, write_supply
from tamiz.pipeline.outputs.zones import write_zones
from tamiz.pipeline.runners import meanwhile


def run_stage(run: Run, ranked: list[Ranked], folders: Folders) -> list[Ranked]:
    with meanwhile(lambda: write_robustness(folders.staged, ranked), lambda: write_supply(folders.staged, ranked)):
        warn_of_blank_headroom(ranked, run)
        run.facts["zones"] = write_zones(folders.staged, ranked, run)
        run.facts["portfolios"] = write_portfolios(folders.staged, ranked, run)
        write_breakdowns(folders.staged, ranked)
        write_electrification(folders.staged, ranked, run)
    run.log(f"Supply curves and robustness are written. Portfolios: {len(run.facts['portfolios']):,}.")
    return ranked
