"""The results of the release model: the label and unit of each."""

from shrimpgui.analyses.core.yield_figure import F01, FMAX
from shrimpgui.language.i18n import T
from shrimpgui.quantities.units import SHARE

OUTPUTS = {
    "ypr": (T("Yield per release"), "g"),
    "recapture_rate": (T("Recapture rate"), SHARE),
    "bpr_open": (T("Biomass at opening"), "g"),
    "bpr_close": (T("Biomass at closing"), "g"),
    "survival_open": (T("Survival to opening"), SHARE),
    "survival_close": (T("Survival to closing"), SHARE),
    "sex_ratio_open": (T("Females per male at opening"), ""),
    "sex_ratio_close": (T("Females per male at closing"), ""),
    "f01": (F01, "/d"),
    "fmax": (FMAX, "/d"),
}
TOTALS = {
    "total_yield": ("ypr", 1e-6, T("Total yield"), "t"),
    "total_landed": ("recapture_rate", 1.0, T("Animals landed"), "animals"),
    "total_biomass_open": ("bpr_open", 1e-6, T("Total biomass at opening"), "t"),
    "total_biomass_close": ("bpr_close", 1e-6, T("Total biomass at closing"), "t"),
    "total_alive_open": ("survival_open", 1.0, T("Animals alive at opening"), "animals"),
    "total_alive_close": ("survival_close", 1.0, T("Animals alive at closing"), "animals"),
}
"""Each is an output times a scale times the number released."""
