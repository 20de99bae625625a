"""A cohort projected through its life: yield, value and reference points."""
