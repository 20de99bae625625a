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
GROWTH_UNDETERMINED = Caveat(
    "growth_undetermined",
    Severity.UNDETERMINED,
    T("These samples show no modes that move up with time, so they do not fix K: some curve always fits."),
    T("Do not base advice on it. Take growth from tagging, ageing or a published study."),
    cause=T("these lengths do not fix growth"),
)
Z_BELOW_M = Caveat(
    "z_below_m",
    Severity.BARS_ADVICE,
    T("Z is not above M, so F would not be positive. M is too high, or the stock is hardly fished."),
    reach=("f", "exploitation"),
)
ON_BOUND = Caveat(
    "on_bound",
    Severity.UNRELIABLE,
    T("{name} ends on a bound of the search."),
    T("Widen the bounds, or distrust the fit."),
    cause=T("the fit ends on a bound of the search"),
)
NO_FMAX = Caveat("no_fmax", Severity.REMARK, T("No Fmax: yield never falls as F rises."))
ADVICE_REVERSES = Caveat(
    "advice_reverses",
    Severity.CAUTION,
    T("Below M = {turn} a larger mesh gains yield, and above it a smaller one does."),
    T("M may lie on either side, so measure it directly."),
)
NO_WEIGHT = Caveat(
    "no_weight",
    Severity.CAUTION,
    T("No length–weight relation is given, so weight is taken as length cubed, in units of W∞."),
)
FEW_SAMPLES = Caveat(
    "few_samples",
    Severity.UNRELIABLE,
    T("With fewer than three dates, growth cannot really be followed."),
    T("Treat the fit as a guess."),
    cause=T("the dates are too few, or too close"),
)
M_F_CONFOUNDED = Caveat(
    "m_f_confounded",
    Severity.UNDERMINES,
    T("These data cannot tell M from F."),
    T("That takes {needs}."),
    cause=T("these data cannot tell M from F"),
)
M_AT_ZERO = Caveat(
    "m_at_zero",
    Severity.UNDERMINES,
    T("M comes out at zero, which cannot be. {suspect}"),
    cause=T("the fit leaves no natural deaths"),
)
CATCH_IN_WEIGHT = Caveat(
    "catch_in_weight",
    Severity.UNDERMINES,
    T("The catch seems to be in weight, but is taken as numbers."),
    T("Divide it by the mean weight at each age."),
    cause=T("the catch seems to be a weight, not a number"),
)
ZERO_CATCH = Caveat("zero_catch", Severity.CAUTION, T("A period with no catch has an F of zero."))
ASSUMED_COLUMN = Caveat("assumed_column", Severity.CAUTION, T("“{name}” is taken as {role}."))
