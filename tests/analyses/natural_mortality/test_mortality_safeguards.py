"""When the workbench and the audit put no figure forward."""

import pytest
from computing import column, compute

BY_CARAPACE = {"linf": "45 mm", "k": "1.7 /yr", "temperature": 20, "measure": "carapace"}


def test_formulas_that_were_given_carapace_length_give_no_verdict():
    assert "No reliable M" in str(compute("mortality", BY_CARAPACE).verdict)
    audited = compute("mortality-audit", BY_CARAPACE | {"reported": "2.7 /yr"})
    assert not (audited.verdict or audited.advice)


@pytest.mark.parametrize(("m", "log_sd"), [("2 (1.99999–2.00001) /yr", 0.001), ("2 (0.000001–20) /yr", 3)])
def test_a_direct_estimate_is_neither_certain_nor_boundless(m, log_sd):
    assert column(compute("mortality", {"direct": [{"m": m}]}), "estimates", "log_sd") == [log_sd]
