"""What a report says in place of the messages that speak to someone at the window."""

from shrimpgui.language.i18n import later

ON_PAPER = {
    "Put in your own prices and costs before you judge whether the release pays.": later(
        "Obtain real prices and costs before judging whether the release pays."
    ),
    "The starting costs and prices are only illustrative: put in your own.": later(
        "The costs and prices are only illustrative."
    ),
    "The starting values are those of Chinese shrimp in the Bohai Sea (Xu et al.). Put in your own.": later(
        "The starting values are those of Chinese shrimp in the Bohai Sea (Xu et al.)."
    ),
    "The starting values are those of Parapenaeopsis hardwickii (Li et al. 2000). Put in your own.": later(
        "The starting values are those of Parapenaeopsis hardwickii (Li et al. 2000)."
    ),
    "The base case of Xu et al. The number released, the prices and the costs are ILLUSTRATIVE: put in your own.": (
        later("The base case of Xu et al. The number released, the prices and the costs are illustrative.")
    ),
    "The later steps start with the combined M and its doubt. Add a direct estimate here if you have one.": "",
    "Lc is the L50 of the samples. If they come from another gear than the fishery's, type the fishery's.": later(
        "Lc is the L50 of the samples, which holds if they come from the fishery's own gear."
    ),
    "Narrow the range before you rely on it: survey a release on two dates, or count its recaptures.": later(
        "Narrow the range before relying on it: survey a release on two dates, or count its recaptures."
    ),
    "M is given as its mean from release to closing. It may be {low} to {high} times that, going by {basis}. "
    "“Evidence from surveys” narrows this.": later(
        "M is given as its mean from release to closing. It may be {low} to {high} times that, going by {basis}."
    ),
    "the usual error of a formula, assumed until you fill in “Doubt in M”": later(
        "the usual error of a formula, assumed for want of a better figure"
    ),
    "These are taken to come from this scenario's release and fishery. Before you change those to try another plan, "
    "fill in “Surveyed under another plan”.": later(
        "These are taken to come from this scenario's release and fishery."
    ),
    "Few spawners are left: {safe} of the females escape the fishery under the safe plan and {best} under the best, "
    "against {today} today. If next year's stock depends on them, raise “Females left” in Limits.": later(
        "Few spawners are left: {safe} of the females escape the fishery under the safe plan and {best} under the "
        "best, against {today} today. If next year's stock depends on them, the plan must spare more."
    ),
    "Formulas for M that take total length were given body length, which is a little shorter. That moves M by a few "
    "percent. Give “Total over measured length” if you know it.": later(
        "Formulas for M that take total length were given body length, which is a little shorter. That moves M by a "
        "few percent."
    ),
    "Formulas for M that take total length were given carapace length. If total length is 4 times as long, those of "
    "Pauly and Then come out about 50% too high. Give “Total over measured length”.": later(
        "Formulas for M that take total length were given carapace length. If total length is 4 times as long, those "
        "of Pauly and Then come out about 50% too high."
    ),
    "About as many animals were measured each time, so the samples seem not to follow the catch. Months with few, old "
    "animals then count too much, and mortality can come out far too low. Switch on “Raise to the catch” in the data "
    "set.": later(
        "About as many animals were measured each time, and the samples were not raised to the catch. Months with "
        "few, old animals then count too much, and mortality can come out far too low."
    ),
    "The series rises to a peak before it falls, which makes Z too low: {names}. Tick “From the peak on”.": later(
        "The series rises to a peak before it falls, which makes Z too low: {names}."
    ),
    "Newly marked animals are seen again less often than the rest. Set “Loss on marking” to “Estimated”: Z is then "
    "{z}.": later("Newly marked animals are seen again less often than the rest. With a loss on marking, Z is {z}."),
    "The links mix kinds of length ({kinds}). Switch on “Convert the kind of length” in one of the data sets.": later(
        "The steps mix kinds of length ({kinds}), with no conversion between them."
    ),
    "“{name}” seems to be a weight. Growth hides the fall in numbers, so the stock comes out too large and F too "
    "small. Add a column “mean weight (g)”, or tick “Growth is negligible”.": later(
        "“{name}” seems to be a weight. Growth hides the fall in numbers, so the stock comes out too large and F too "
        "small."
    ),
    "The table has a column of M, but the M in the form is used.": later(
        "The table has a column of M, but the M stated among the inputs is used."
    ),
    "Pauly's equation takes total length, and this L∞ is not one. Tick “Convert L∞ to total length”.": later(
        "Pauly's equation takes total length, and this L∞ is not one."
    ),
    "Growth is not given yet. Type L∞ and K, or press “Copy into the stock” in a fit of growth.": later(
        "Growth is not given."
    ),
    "the doubt that you gave": later("the doubt stated among the inputs"),
    "Both F and Z are given, so F is taken as Z − M. Empty Z to use your own F.": later(
        "Both F and Z are given, so F is taken as Z − M."
    ),
    "The M that you gave is used, but lies outside the limits that the index gives.": later(
        "The stated M is used, but lies outside the limits that the index gives."
    ),
    "95% limits, widened if the fit is poor. Shares that you typed are taken as exact.": later(
        "95% limits, widened if the fit is poor. Stated shares are taken as exact."
    ),
    "Pauly's formulas are not for crustaceans, yet you have given them weight in the combined estimate.": later(
        "Pauly's formulas are not for crustaceans, yet have weight in the combined estimate."
    ),
    "It rests on your own estimates alone.": later("It rests on direct estimates alone."),
    "It joins your own estimates with formulas that were nearly all fitted to fish.": later(
        "It joins direct estimates with formulas that were nearly all fitted to fish."
    ),
    "The sexes are fitted together, as you asked.": later("The sexes are fitted together."),
    "The structure is as you asked ({chosen}), though another ({rival}) fits better.": later(
        "The structure was set beforehand ({chosen}), though another ({rival}) fits better."
    ),
    "Yield calls for no cut in fishing, but check the spawning stock before you allow more.": later(
        "Yield calls for no cut in fishing, but check the spawning stock before allowing more."
    ),
    "Pauly's formulas are not for crustaceans. They are drawn hollow, and left out of the combined M.": later(
        "Pauly's formulas are not for crustaceans, and are left out of the combined M."
    ),
    "The first period already has {ratio} females per male, and that difference is put down to mating. If the "
    "sexes were never equal, the total is {total}: set “Sexes before mating” to “As in the first period”.": later(
        "The first period already has {ratio} females per male, and that difference is put down to mating. If the "
        "sexes were never equal, the total is {total}."
    ),
    "The catch rates go on falling as the effort falls off, so more animals die or leave than the fit allows "
    "for. Give M, or a higher one, or tick “Estimate M”.": later(
        "The catch rates go on falling as the effort falls off, so more animals die or leave than the fit allows for."
    ),
    "Open that step to mend it.": "",
    "These figures are in doubt: see the warning.": later("These figures are in doubt."),
    "These figures are in doubt: see the warning in {names}.": later(
        "These figures are in doubt, because of a fault in {names}."
    ),
    "No advice follows from these figures: see the warning in {names}.": later(
        "No advice follows from these figures, because of a fault in {names}."
    ),
    "Linked to {name}": later("from “{name}”"),
    "Linked to {name}: {label}": later("from “{name}”: {label}"),
    "entered": later("stated by the author"),
    "In the first": later("In the base scenario"),
    "Series counted: {count}.": later("The mean is over {count} series."),
}
"""A message for the window, and what a report says in its place. Both take the same placeholders."""
