"""What the import says of how it has read a table. Analyses say some of the same of the tables that they are given."""

from shrimpgui.language.i18n import T
from shrimpgui.results.notices import Caveat, Severity

# Sheets, rows and columns
SHEETS_LEFT_OUT = Caveat(
    "sheets_left_out", Severity.CAUTION, T("These sheets hold no lengths and are left out: {names}.")
)
ROWS_LEFT_OUT = Caveat(
    "rows_left_out",
    Severity.CAUTION,
    T("Rows with no length or no count are left out: {count}, the first being row {row}."),
)
TOTALS_LEFT_OUT = ROWS_LEFT_OUT.worded(
    T("Rows taken for totals or notes are left out: {count}, the first being row {row}.")
)
ABOVE_THE_HEADING = ROWS_LEFT_OUT.worded(T("Numbers above the heading in row {row} are left out."))
HIDDEN_ROWS = Caveat(
    "hidden_rows",
    Severity.CAUTION,
    T("Rows that the workbook hides or filters out are used: {count}, the first being row {row}."),
)
HIDDEN_ROWS_LEFT_OUT = HIDDEN_ROWS.worded(
    T("Rows that the workbook hides or filters out are left out: {count}, the first being row {row}.")
)
HIDDEN_COLUMNS = Caveat(
    "hidden_columns", Severity.CAUTION, T("These columns are hidden in the workbook, but are used: {names}.")
)
UNUSED_COLUMNS = Caveat("unused_columns", Severity.REMARK, T("These columns are not used: {names}."))
ROLE_GUESSED = Caveat("role_guessed", Severity.CAUTION, T("Column “{name}” is read as: {role}."))

# Numbers and units
LIKELY_SLIP = Caveat("likely_slip", Severity.CAUTION, T("Rows that look mistyped: {count}. Row {row}: {reason}"))
MISSING_CODES = Caveat(
    "missing_codes", Severity.CAUTION, T("Cells that hold {codes} are read as having no value: {count}.")
)
MISSING_CODES_IN_COLUMN = MISSING_CODES.worded(T("In “{name}”, {codes} is taken to mean no value."))
POSSIBLE_MISSING_CODE = Caveat(
    "possible_missing_code",
    Severity.CAUTION,
    T("In “{name}”, {code} is read as a number."),
    T("If it means no value, empty those cells."),
)
PERCENTAGES = Caveat("percentages", Severity.CAUTION, T("“{name}” holds percentages, so its heading gets (%)."))
COUNTS_AS_PERCENTAGES = PERCENTAGES.worded(
    T("The counts are percentages, so each sample counts as 100 animals, whatever its true size.")
)
UNIT_CONFLICT = Caveat(
    "unit_conflict", Severity.CAUTION, T("The file states {stated}, which is used in place of {given}.")
)
INCHES = Caveat("inches", Severity.REMARK, T("Lengths in inches are turned into mm."))
WEIGHT_UNIT_ASSUMED = Caveat(
    "weight_unit_assumed", Severity.CAUTION, T("The file states no unit of weight, so grams are assumed.")
)
OPEN_CLASS = Caveat("open_class", Severity.CAUTION, T("An open-ended class is taken to be as wide as the others."))

# Samples and their dates
EMPTY_SAMPLE = Caveat("empty_sample", Severity.CAUTION, T("These samples have no animals: {dates}."))
UNDATED_SAMPLES = Caveat(
    "undated_samples",
    Severity.CAUTION,
    T("These samples have no dates, so growth cannot be followed through them: {names}."),
)
MONTH_ONLY = Caveat("month_only", Severity.CAUTION, T("Some dates give only a month. They are taken as the 15th."))
YEAR_DAY_MONTH = Caveat("year_day_month", Severity.CAUTION, T("Dates such as “{text}” are read as year, day, month."))
YEAR_FROM_TITLE = Caveat(
    "year_from_title", Severity.CAUTION, T("The dates have no year, so {year} is taken from the title.")
)
DATE_FROM_TITLE = Caveat(
    "date_from_title", Severity.CAUTION, T("The date of the sample is taken from the sheet's name or title.")
)

# Sexes, groups and species
SEX_INITIALS = Caveat("sex_initials", Severity.CAUTION, T("The initials for sex are read so: {meanings}."))
UNKNOWN_SEX = Caveat(
    "unknown_sex", Severity.CAUTION, T("These are not known as a sex, so their animals are of unknown sex: {words}.")
)
GROUPS_POOLED = Caveat(
    "groups_pooled",
    Severity.UNDERMINES,
    T("The rows fall into groups, which are pooled until you choose among them: {names}."),
    reach=False,
)
"""It undermines only where an analysis says so."""
SPECIES_POOLED = Caveat("species_pooled", Severity.CAUTION, T("These species or stocks are pooled: {names}."))
EMPTY_SPECIES = Caveat("empty_species", Severity.CAUTION, T("These have nothing to import, and are left out: {names}."))
NO_SPECIES = Caveat("no_species", Severity.CAUTION, T("Rows that name no species are left out: {count}."))
