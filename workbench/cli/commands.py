"""All commands."""

import click

from workbench import __version__
from workbench.cli import (
    almanac_commands,
    earth_commands,
    list_commands,
    orbit_commands,
    solve_commands,
    star_commands,
    station_commands,
)
from workbench.i18n import _

commands = click.version_option(__version__)(
    click.Group(
        commands=[
            *star_commands.COMMANDS,
            *earth_commands.COMMANDS,
            *almanac_commands.COMMANDS,
            *list_commands.COMMANDS,
            *solve_commands.COMMANDS,
            *station_commands.COMMANDS,
            *orbit_commands.COMMANDS,
        ],
        help=_(
            "Star places, an almanac, precession and the Earth's rotation. With no command, opens the window."
        ),
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    )
)
