"""Metal-fatigue and strength calculations: each worksheet function, in lower case.

>>> import xlfatigue
>>> round(xlfatigue.goodman_sf(307, 417, 387, 1200), 2)
0.88
"""

from xlfatigue import _old_imports
from xlfatigue.core import FUNCTIONS as _FUNCTIONS
from xlfatigue.spec import FatigueError, FatigueWarning
from xlfatigue.spec.version import __version__

_old_imports.install()
globals().update({name.lower(): function.public for name, function in _FUNCTIONS.items()})

__all__ = ["FatigueError", "FatigueWarning", "__version__"]
__all__ += [name.lower() for name in _FUNCTIONS]
