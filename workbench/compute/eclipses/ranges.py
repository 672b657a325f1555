"""The range of time that a list of eclipses or occultations covers."""

from workbench.astro.event_finder import require_searchable
from workbench.astro.time.instant import Time
from workbench.compute.almanac.request import Request
from workbench.model.scene import Scene


def search_range(scene: Scene, first: str, last: str) -> tuple[Time, Time]:
    """From typed ends. The calendar year supplies one that is empty, and a last date counts whole."""
    request = Request(first=first, last=last)
    start, end, _scale = request.span(request.on_clock(scene), with_last_day=True)
    require_searchable(start, end)
    return start, end
