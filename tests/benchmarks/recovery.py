"""The bias of the length-based chain, and how often its 95% bootstrap intervals hold the true value."""

import measure  # noqa: F401
import numpy as np
from stocks import STOCKS, assess

DATA_SETS, RESAMPLES = 40, 100

for name, stock in STOCKS.items():
    runs = [assess(stock, seed, RESAMPLES) for seed in range(DATA_SETS)]
    for key in runs[0]:
        pairs = [run[key] for run in runs]
        errors = np.quantile([100 * (value.number / true - 1) for value, true in pairs], [0.5, 0.05, 0.95])
        held = np.mean([value.low <= true <= value.high for value, true in pairs])
        print(
            f"{name} {key}: median error {errors[0]:+.0f}% ({errors[1]:+.0f} to {errors[2]:+.0f}), coverage {held:.0%}"
        )
