"""Choosing a site, which brings its time zone with it."""

from dataclasses import replace
from functools import partial

from workbench.astro.earth.site import Site
from workbench.catalogues import site_search
from workbench.catalogues.site_search import ListedSite
from workbench.documents.preferences import site_key
from workbench.i18n import _
from workbench.text.names import fold
from workbench.ui.session import Session
from workbench.ui.widgets.field import SearchField, Suggestion


def prepare() -> None:
    """Loads the names and the map of zones ahead of the first key press."""
    site_search.prepare()
    site_search.zone_of(Site(0, 0))


def _move(session: Session, site: Site, zone: str, notes: list[str], gesture: str = "site") -> None:
    """A zone that the user has chosen for the site comes before the map's, and its horizon comes with it."""
    kept = [own.horizon_profile for own in session.sites if site_key(own) == site_key(site)]
    site = replace(site, horizon_profile=kept[0]) if kept else site
    zone = session.site_zones.get(site_key(site), zone)
    is_new_zone = zone != session.scene.zone
    session.change(gesture, site=site, zone=zone)
    session.site_chosen.emit(gesture)
    session.say([*notes, _("Times are now in the zone {}.").format(zone)] if is_new_zone else notes)


def take_listed(session: Session, listed: ListedSite) -> None:
    site, notes = listed.site()
    _move(session, site, listed.zone, notes)


def _take(session: Session, site: Site, notes: list[str]) -> None:
    _move(session, site, site_search.zone_of(site), notes)


def take_typed(session: Session, site: Site, gesture: str) -> None:
    """For a new latitude or longitude. Within one zone of the map, the zone in use stays."""
    if not site.name:  # it is another place, with another skyline
        site = replace(site, horizon_profile=())
    zone = site_search.zone_of(site)
    has_own_zone = site_key(session.scene.site) in session.site_zones
    if has_own_zone and zone == site_search.zone_of(session.scene.site):
        zone = session.site_zones[site_key(site)] = session.scene.zone
    _move(session, site, zone, [], gesture)


def find(session: Session, text: str) -> None:
    if not text:
        return
    own = [site for site in session.sites if fold(text) == fold(site.name)]
    if own:
        _take(session, own[0], [])
        return
    site, notes = site_search.find_site(text)
    # A listed site knows its zone, which is surer than the map near a border.
    zones = [each.zone for each in site_search.matching_sites(text, 1) if each.site()[0] == site]
    _move(session, site, zones[0] if zones else site_search.zone_of(site), notes)


def suggestions(session: Session, text: str, limit: int = 40) -> list[Suggestion]:
    own = [site for site in session.sites if fold(text) in fold(site.name)]
    listed = site_search.matching_sites(text, limit, prefix=True) if text.strip() else []
    return [
        *((f"★ {site.name}", partial(_take, session, site, [])) for site in own),
        *((site_search.offered_label(each, text), partial(take_listed, session, each)) for each in listed),
    ]


def site_box(session: Session, name: str) -> SearchField:
    box = SearchField(
        name, partial(find, session), partial(suggestions, session), _("A city or an observatory")
    )
    box.setToolTip(_("A city, an observatory or its MPC code. Press Down for your own sites."))
    return box
