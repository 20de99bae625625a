"""Two or three versions of one data set: which rows are the same, which come twice, and how edits are merged."""
