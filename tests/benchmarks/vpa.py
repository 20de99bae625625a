"""A VPA of ten ages, from the table's text to the result, as its years grow. The baseline is the shortest."""

from measure import seconds

from computing import on_data  # isort: skip


def table(years):
    rows = ([age, *(round(900 * 0.7**age + 9 * (year % 7)) for year in range(years))] for age in range(1, 11))
    return "\n".join(",".join(map(str, row)) for row in (["age", *range(1820, 1820 + years)], *rows))


for method in ("pope", "baranov"):
    given = {"m": "0.2 /yr", "terminal_f": "0.5 /yr", "method": method}
    short, long = (min(seconds(lambda n=n, p=given: on_data("vpa", table(n), p)) for _ in range(7)) for n in (20, 200))
    print(f"{method}: 20 years {1000 * short:.0f} ms; 200 years {1000 * long:.0f} ms, {long / short:.1f} times")
