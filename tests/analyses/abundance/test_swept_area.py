import pytest
from computing import codes, column, on_data, refusal
from stock_simulators import survey

from shrimpgui.tables.records import Records

WHOLE = {"area_km2": 1000, "share_caught": 0.5}
PLAIN = "station,catch (kg),swept area (km2)\nA,10,0.05556\nB,0,0.05556\nC,4,0.05556\nD,6,0.05556"
BIOMASS = 5 / 0.05556 * 2
STRATA = "zone,catch (kg),swept area (km2)\nin,10,0.05\n,20,0.05\nout,1,0.05\n,3,0.05"


def swept(table, given=WHOLE, **more):
    return on_data("swept-area", table, given | more)


def hauls(headings, rest, catches=(10, 0, 4, 6)):
    return "\n".join([headings, *(f"{at + 1},{catch},{rest}".rstrip(",") for at, catch in enumerate(catches))])


@pytest.mark.parametrize(
    ("table", "given"),
    [
        (PLAIN, {}),
        (hauls("haul,catch (kg),speed (kn),tow time (min),net width (m)", "3,30,20"), {}),
        (hauls("站位,渔获重量(g),渔获尾数,拖速(节),拖网时间(h),网口宽度(m)", "7,3,0.5,20", (10000, 0, 4000, 6000)), {}),
        (hauls("station,weight (kg),distance (nm),wing spread (m)", "1.5,20"), {}),
        (hauls("station,catch,area swept (m²)", "55560"), {"catch_unit": "kg"}),
        (hauls("station,catch (kg),duration (h)", "0.5"), {"speed_kn": 3, "net_width_m": 20}),
        (hauls("station,density (kg/km2)", "", [catch / 0.05556 for catch in (10, 0, 4, 6)]), {}),
    ],
)
def test_the_biomass_from_any_layout(table, given):
    assert swept(table, **given).base("biomass_t") == pytest.approx(BIOMASS)


def test_strata_are_weighted_by_their_areas():
    result = swept(
        STRATA, {"share_caught": 1}, strata=[{"name": "In", "area_km2": 100}, {"name": "out", "area_km2": 900}]
    )
    assert column(result, "strata", "biomass_t") == pytest.approx([30, 36])
    assert result.base("cv") == pytest.approx((10**2 + 18**2) ** 0.5 / 66)
    table = "分层,面积(km2),渔获量(kg),扫海面积(km2)\n浅,100,10,0.05\n,,20,0.05\n深,900,1,0.05\n,,3,0.05"
    assert swept(table, {"share_caught": 1}).base("biomass_t") == pytest.approx(66)
    assert swept(STRATA.replace("zone", "stratum")).in_doubt("biomass_t")


def test_limits_hold_for_skewed_hauls_with_zeros():
    estimates = [swept(survey(seed, sigma=1.5)[0], {"share_caught": 0.5}).values["biomass_t"] for seed in range(80)]
    assert sum(0 < each.low < 800 < each.high for each in estimates) >= 72


def test_li_s_sustainable_catch_and_its_doubts():
    given = {"area_km2": 1000 * 16465 / BIOMASS, "exploitation": 0.6706}
    result = swept(PLAIN, **given)
    assert result.base("sustainable_catch_t") == pytest.approx(11041, abs=0.5) and "high_exploitation" in codes(result)
    for doubt in ({"share_range": [0.3, 1]}, {"exploitation_range": [0.5, 0.8]}):
        plain, wide = (each.values["sustainable_catch_t"] for each in (result, swept(PLAIN, **given, **doubt)))
        assert wide.low < plain.low < plain.high < wide.high


def test_the_doubt_in_e_counts_once():
    def limits(e, **more):
        return swept(PLAIN, exploitation=e, **more).values["sustainable_catch_t"].limits

    assert limits("0.4 (0.1-0.7)")[0] < 0.9 * limits(0.4)[0]
    assert limits("0.4 (0.1-0.7)", exploitation_range=[0.1, 0.7]) == pytest.approx(
        limits(0.4, exploitation_range=[0.1, 0.7])
    )


def test_a_survey_that_caught_next_to_nothing_is_in_doubt():
    for catches in ((0, 0, 0, 0), (0, 5, 0, 0)):
        assert swept(hauls("station,catch (kg),swept area (km2)", "0.05", catches)).in_doubt("biomass_t")


def test_hauls_that_list_only_other_species_count_as_empty():
    rows = "A,prawn,10", "A,crab,1", "B,crab,2", "C,prawn,4", "D,prawn,6"
    table = Records.from_csv("station,species,catch (kg),swept area (km2)\n" + "".join(f"{r},0.05556\n" for r in rows))
    assert swept(table, only="prawn").base("biomass_t") == pytest.approx(BIOMASS)


def test_one_year_of_several():
    header, *rows = PLAIN.split("\n")
    table = "\n".join([f"year,{header}", *(f"2022,{row}" for row in rows), "2023,A,90,0.05", "2023,B,70,0.05"])
    assert "groups_pooled" in codes(swept(table))
    assert swept(table, only="2022").base("biomass_t") == pytest.approx(BIOMASS)


def test_units_and_areas_are_never_guessed():
    assert "must state its unit" in refusal(swept, PLAIN.replace(" (kg)", ""))
    assert "must state its unit" in refusal(swept, PLAIN.replace(" (km2)", ""))
    assert "only counts" in refusal(swept, PLAIN.replace("(kg)", "(numbers)"), exploitation=0.4)
    assert "above zero" in refusal(swept, PLAIN.replace("4,0.05556", "4,0"))
    assert "no area: out" in refusal(swept, STRATA, strata=[{"name": "in", "area_km2": 1}])
    assert "Net width" in refusal(swept, hauls("haul,catch (kg),speed (kn),duration (min)", "3,30"))
    assert swept(PLAIN.replace("km2", "m2")).in_doubt("biomass_t")


@pytest.mark.parametrize(("heading", "size"), [("尾数", 1), ("catch (numbers)", 1), ("渔获尾数(万尾)", 1e4)])
def test_a_catch_in_numbers_gives_the_number_of_animals(heading, size):
    result = swept(PLAIN.replace("catch (kg)", heading))
    assert result.base("abundance") == pytest.approx(1000 * BIOMASS * size)
    assert result.values["abundance"].low < result.base("abundance") < result.values["abundance"].high
    assert "biomass_t" not in result.values


def test_numbers_beside_weights_give_both():
    result = swept(hauls("站位,渔获量(kg),尾数,扫海面积(km2)", "100,0.05556"))
    assert (result.base("biomass_t"), result.base("abundance")) == pytest.approx((BIOMASS, 100 / 0.05556 * 2000))
    assert column(result, "strata", "abundance") == pytest.approx([result.base("abundance")])
    assert "unused_columns" not in codes(result)


def test_a_density_in_numbers_needs_no_area_swept():
    assert swept(hauls("station,density (ind/km2)", "")).base("abundance") == pytest.approx(5 * 2000)


def test_a_haul_cannot_be_larger_than_the_area_that_it_samples():
    assert "row 4 sweeps 1500 km²" in refusal(swept, PLAIN.replace("4,0.05556", "4,1500"))
    small = [{"name": "in", "area_km2": 10}, {"name": "out", "area_km2": 0.01}]
    assert "row 4 sweeps" in refusal(swept, STRATA, strata=small)


@pytest.mark.parametrize(("above", "row"), [("", 3), ("Survey of 2023\n\n", 5)])
def test_a_row_is_named_as_the_spreadsheet_numbers_it(above, row):
    assert f"Row {row}, column catch" in refusal(swept, above + PLAIN.replace("B,0", "B,n/a"))
