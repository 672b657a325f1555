"""Translation of user-visible text. The language is fixed when the program starts."""

import gettext

from workbench.paths import bundled

_ = gettext.translation("workbench", bundled("resources", "translations"), fallback=True).gettext
