"""Observations as they were typed. They stay text, so that a bad cell can be mended and loses nothing."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from workbench.errors import InputError
from workbench.i18n import _

MOST_OBSERVATIONS = 20_000
OFF = "off"  # the key that a row has while it is switched off


@dataclass(frozen=True, eq=False)
class ObservationSet:
    method: str
    rows: tuple[Mapping[str, str], ...] = ()  # by the keys of the method's fields
    title: str = ""
    truth: Mapping[str, float] = field(default_factory=dict)  # only a simulation has one
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if len(self.rows) > MOST_OBSERVATIONS:
            raise InputError(
                _("There are over {:,} observations, which is the limit.").format(MOST_OBSERVATIONS)
            )
