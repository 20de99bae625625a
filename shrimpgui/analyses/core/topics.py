"""What several analyses say of themselves: the data that a family of them takes, and the questions that they answer."""

from shrimpgui.language.i18n import T

RELEASES = T("A hatchery release")
LENGTHS = T("Length samples")
CATCHES = T("Catches and effort")
TAGS = T("Marked or tagged animals")
HAULS = T("Survey hauls")
LIFE_HISTORY = T("Growth and life history only")
RESULTS = T("Results in this project")

OF_DATA = T("What do the data show?")
OF_GROWTH = T("How fast do the animals grow, and to what size?")
OF_MORTALITY = T("How fast do the animals die, and how much of that is due to fishing?")
OF_SIZE = T("How large is the stock?")
OF_STATUS = T("Is the stock fished too hard, and should the effort or the size at first capture change?")
