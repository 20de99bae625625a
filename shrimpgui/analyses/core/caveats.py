"""The warnings that several families of analyses give. One that belongs to a single family is declared there."""

from shrimpgui.language.i18n import T
from shrimpgui.results.notices import Caveat, Severity

POOR_FIT = Caveat("poor_fit", Severity.UNDERMINES, T("The model fits poorly."), cause=T("the model fits poorly"))
RISING = Caveat(
    "rising",
    Severity.BARS_ADVICE,
    T("The points rise, so they give no mortality."),
    T("Choose classes on the falling limb."),
    cause=T("the numbers do not fall from the start"),
)
Z_UNDETERMINED = Caveat(
    "z_undetermined",
    Severity.UNDETERMINED,
    T("Lengths show Z only where old and young animals are caught together, and here they hardly are."),
    T("Sample the months in which recruits arrive, or take Z from the decline of the catch per effort."),
)
