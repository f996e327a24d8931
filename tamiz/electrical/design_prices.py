"""The prices by which a design makes its least-cost choices. No price book moves them."""

from typing import Annotated

from pydantic import Field

from tamiz.electrical.ratings import Values
from tamiz.inputs.settings import Fraction, NotNegative, Positive, Settings


def annuity_factor(rate: float, years: int) -> float:
    """The present value of 1 at the end of each year."""
    return (1 - (1 + rate) ** -years) / rate if rate else float(years)


class DesignPrices(Settings):
    energy_per_mwh: Positive = 50
    """What lost energy is worth. These prices choose spacing, conductors and connection, and cost nothing."""
    discount_rate: Fraction = 0.10
    """For losses, and for the annuity of a turbine's offer."""
    years: Annotated[int, Field(ge=1, le=100)] = 20
    """Over which losses count, and a substation's load grows."""
    trench_per_m: NotNegative = 30
    """Assumed."""
    road_per_m: NotNegative = 80
    """Of roads between turbines. Assumed."""
    step_up_per_kva: NotNegative = 40
    """Of a main transformer and its bay. Assumed."""

    @property
    def per_yearly_kwh(self) -> float:
        """The present value of a kWh lost every year."""
        return self.energy_per_mwh / 1000 * annuity_factor(self.discount_rate, self.years)

    def life_cost(self, investment: Values, yearly_loss_kwh: Values) -> Values:
        return investment + yearly_loss_kwh * self.per_yearly_kwh
