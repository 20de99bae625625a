"""Natural mortality: Tables 1 and 2 of Geng et al., and the workbench on Chinese shrimp."""

from shrimpgui.analyses.core.links import link
from shrimpgui.analyses.hatchery.release.links import workbench_inputs
from shrimpgui.analyses.natural_mortality.workbench.links import in_release
from shrimpgui.language.i18n import language, later, tr
from shrimpgui.project.edits import child, scenario
from shrimpgui.project.examples.parts import shipped
from shrimpgui.project.examples.releases import base_inputs
from shrimpgui.project.model import Node, Published

_TEMPERATURE = 21.3


def audit() -> list[Node]:
    rows = shipped("geng-stocks.csv")
    names = [row["chinese" if language() == "zh" else "species"] for row in rows]
    stocks = [
        {"name": name, "reported": f"{row['pauly']} /yr", "linf": f"{row['linf_mm']} mm", "k": f"{row['k']} /yr"}
        for name, row in zip(names, rows, strict=True)
    ]
    notes = tr(
        "The 13 stocks of Geng et al. (2018), Table 2. It prints no temperature: 21.3 °C is assumed, as the value at "
        "which its Pauly column follows from L∞ in millimetres. Dentex tumifrons fits too if its K is 0.19, not the "
        "printed 0.16."
    )
    source, first = later("Geng et al. (2018), Table 2"), rows[0]
    quarter = later("The published column follows from c = 0.25, not the 0.38 of the paper's equation 7.")
    published = (
        Published(
            "pauly_length", float(first["pauly"]), "/yr", source, later("The published value has L∞ in millimetres.")
        ),
        Published("zhan", float(first["zhan"]), "/yr", source),
        Published("alverson_carney", float(first["alverson_carney"]), "/yr", source, quarter),
        Published("alverson_carney_025", float(first["alverson_carney"]), "/yr", source, quarter),
    )
    life = {
        "crustacean": False,
        "linf": stocks[0]["linf"],
        "k": stocks[0]["k"],
        "max_age": f"{first['max_age']} yr",
        "temperature": _TEMPERATURE,
    }
    return [
        scenario(
            tr("Audit of 13 stocks"), "mortality-audit", {"temperature": _TEMPERATURE, "stocks": stocks}, notes=notes
        ),
        scenario(names[0], "mortality", life, published=published),
        flounder(),
    ]


def flounder() -> Node:
    """Table 1 prints no inputs. These are the round values that its rows imply; L∞ goes with the assumed 17 °C."""
    life = {"max_age": "20 yr", "k": "0.19 /yr", "maturity_age": "1.4 yr", "gsi": 0.2, "linf": "68 cm"}
    male = {"max_age": "17 yr", "k": "0.22 /yr", "maturity_age": "1.1 yr"}
    solved = later("The review prints no inputs. This one is solved from the published M, so agreement is no test.")
    maturity = later(
        "The age at maturity is solved from the published M. The table prints 1.65 over the greatest age, a misprint: "
        "that would give 0.08."
    )
    displaced = later(
        "The males' last three values look displaced by a row; that is our inference. We read 1.50 as Jensen's, which "
        "the text calls high, and 0.42 as Pauly's, which the males' K gives with the females' L∞. "
        "The 0.34 is unexplained."
    )
    reasons = {
        "jensen_maturity": maturity,
        **dict.fromkeys(("male_jensen_maturity", "male_pauly_length", "male_gunderson"), displaced),
    }
    source = later("Geng et al. (2018), Table 1")
    published = tuple(
        Published(key := prefix + row["estimator"], float(row[sex]), "/yr", source, reasons.get(key, solved))
        for sex, prefix in (("female", ""), ("male", "male_"))
        for row in shipped("geng-flounder.csv")
    )
    notes = tr(
        "Table 1 of Geng et al. (2018) prints M by five formulas, but no inputs. These are solved from its values, "
        "at an assumed 17 °C, and males share the females' L∞ and gonad index. They are not measurements."
    )
    given = life | {"crustacean": False, "temperature": 17, "male": male}
    return scenario("Paralichthys dentatus", "mortality", given, published=published, notes=notes)


def workbench() -> list[Node]:
    life = workbench_inputs(base_inputs()) | {
        "max_age": "1 yr",
        "temperature": 20,
        "length": "150 mm",
        "rate_unit": "/d",
    }
    life["direct"] = [{"name": tr("M from catches"), "m": "0.0042 /d"}]
    notes = tr("Growth is from Xu et al. The temperature, and the length at which M is wanted, are illustrative.")
    bench = scenario(tr("M of Chinese shrimp"), "mortality", life, notes=notes)
    natural = {"method": "combined", "distribution": link(bench.id, "m_distribution"), "sexes": "pooled"}
    given = base_inputs() | {"natural": natural, "uncertainty": {"replicates": 2000}, "sensitivity": {}}
    release = scenario(tr("Release with the combined M"), "release", given)
    chosen = {"pauly_length": "Pauly", "then_longevity": "Then", "chen_watanabe": "Chen–Watanabe"}
    variants = (child(release, name, in_release(bench.id, key, both_sexes=True)) for key, name in chosen.items())
    return [bench, release, *variants]
