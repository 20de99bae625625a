"""Growth, recruitment, selection and Z from length samples, by likelihood (after Fournier et al. 1990).

`fit.fit_lengths` is the way in, and `outcome` says what goes in and comes out, in mm and days. The other modules
work in years, and build on each other in this order: samples, parameters, population, prediction, likelihood, starts,
search, limits.
"""
