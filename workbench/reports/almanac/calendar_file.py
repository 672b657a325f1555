"""The diary as an iCalendar file, which calendar programs import."""

from datetime import UTC, datetime, timedelta
from pathlib import Path

from workbench.astro.time.zones import MJD_ZERO_UTC
from workbench.astro.units import DAY_S
from workbench.errors import InputError
from workbench.files.atomic import replacing
from workbench.i18n import _
from workbench.progress import checkpoint
from workbench.reports.almanac.diary import diary_of
from workbench.reports.report import Report
from workbench.version import __version__

_FIRST_MJD = (datetime.min.replace(tzinfo=UTC) - MJD_ZERO_UTC).days


def save_calendar(report: Report, path: Path) -> None:
    """Times are in UTC, which each program shows in its own zone."""
    from icalendar import Calendar, Event

    entries = diary_of(report).entries
    if not entries:
        raise InputError(_("There is no event in that range to put in a calendar."))
    if entries[0].utc_mjd < _FIRST_MJD:
        raise InputError(_("A calendar file cannot hold dates before the year 1. Export CSV."))
    calendar = Calendar()
    calendar.add("prodid", f"-//Almanac Workbench//{__version__}//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", report.title)
    written = datetime.now(UTC)
    for row, entry in enumerate(entries):
        checkpoint(row / len(entries))
        event = Event()
        event.add("uid", f"{entry.identity}@almanac-workbench")  # so that a second import doubles nothing
        event.add("dtstamp", written)
        event.add("dtstart", MJD_ZERO_UTC + timedelta(seconds=round(entry.utc_mjd * DAY_S)))
        event.add("summary", entry.title)
        if entry.detail:
            event.add("description", entry.detail)
        event.add("transp", "TRANSPARENT")  # it makes nobody busy
        calendar.add_component(event)
    with replacing(path) as temporary:
        temporary.write_bytes(calendar.to_ical())
