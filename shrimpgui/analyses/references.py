"""The literature that methods cite."""

XU_FACTORS = (
    "Xu H., Chen X., Chen Y., Gu D., Qiao X. Impacts of mortality factors and uncertainty on the population and "
    "biological reference points in stock Chinese shrimp fishery (in Chinese)."
)
XU_2016 = (
    "Xu H., Chen Y., Chen X., Gu D., Zhou W. (2016). Comparison of two empirical estimates of natural mortality for "
    "Chinese shrimp. Journal of Fisheries of China 40(1): 45–54 (in Chinese)."
)
