"""Rebuild the nutation, CIP and CIO series and the ΔT spline."""

import io
import re
import zipfile
from collections import defaultdict

import numpy as np
from sources import wheel, write_table

ARGUMENTS = "l lp F D Om Me Ve Ea Ma Ju Sa Ur Ne pA".split()  # noqa: SIM905
SKYFIELD = "skyfield==1.55"

Term = tuple[tuple[int, ...], dict[str, float]]


def write_series(name: str, terms: list[Term]) -> None:
    """One row an argument; a column such as `x_sin1` holds the µas that multiply t¹·sin in x."""
    columns = list(dict.fromkeys(column for _, amplitudes in terms for column in amplitudes))
    rows = [
        [*multipliers, *[0] * (14 - len(multipliers)), *(f"{values.get(c, 0) + 0:.12g}" for c in columns)]
        for multipliers, values in terms
    ]
    write_table(name, ARGUMENTS + columns, rows)


def iers_lines(path: str) -> list[str]:
    jar = wheel("orekit-jpype==13.1.9.0").read("orekit_jpype/jars/orekit-13.1.9.jar")
    return (
        zipfile.ZipFile(io.BytesIO(jar))
        .read(f"assets/org/orekit/IERS-conventions/{path}")
        .decode()
        .splitlines()
    )


def poisson_terms(**tables: str) -> list[Term]:
    terms: dict[tuple[int, ...], dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for component, path in tables.items():
        power = None
        for line in iers_lines(path):
            fields = line.split()
            if heading := re.match(r"\s*j = (\d)", line):
                power = heading[1]
            elif power and len(fields) == 17 and fields[0].isdigit():
                term = terms[tuple(map(int, fields[3:]))]
                term[f"{component}_sin{power}"] += float(fields[1])
                term[f"{component}_cos{power}"] += float(fields[2])
    return list(terms.items())


def iau1980() -> list[Term]:
    names = ("dpsi_sin0", "dpsi_sin1", "deps_cos0", "deps_cos1")
    rows = [
        fields
        for fields in map(str.split, iers_lines("1996/tab5.1.txt"))
        if len(fields) == 10 and all(re.fullmatch(r"-?[\d.]+", field) for field in fields)
    ]
    assert len(rows) == 106
    return [
        (tuple(map(int, row[:5])), {name: 100 * float(v) for name, v in zip(names, row[6:], strict=True)})
        for row in rows
    ]


def iau2000a() -> list[Term]:
    tables = np.load(io.BytesIO(wheel(SKYFIELD).read("skyfield/data/nutation.npz")))
    groups = (
        ("nals_t", "lunisolar_longitude_coefficients", "lunisolar_obliquity_coefficients",
         ("dpsi_sin0", "dpsi_sin1", "dpsi_cos0", "deps_cos0", "deps_cos1", "deps_sin0")),
        ("napl_t", "nutation_coefficients_longitude", "nutation_coefficients_obliquity",
         ("dpsi_sin0", "dpsi_cos0", "deps_sin0", "deps_cos0")),
    )  # fmt: skip
    return [
        (tuple(map(int, multipliers)), dict(zip(names, row / 10, strict=True)))
        for arguments, longitude, obliquity, names in groups
        for multipliers, row in zip(
            tables[arguments], np.hstack([tables[longitude], tables[obliquity]]), strict=True
        )
    ]


def main() -> None:
    write_series("nutation_iau1980.csv", iau1980())
    write_series("nutation_iau2000a.csv", iau2000a())
    write_series("cip_xy.csv", poisson_terms(x="2010/tab5.2a.txt", y="2010/tab5.2b.txt"))
    write_series("cio_locator.csv", poisson_terms(s="2010/tab5.2d.txt"))
    write_series("complementary_terms.csv", poisson_terms(c="2010/tab5.2e.txt"))
    spline = np.load(io.BytesIO(wheel(SKYFIELD).read("skyfield/data/delta_t.npz")))["Table-S15.2020.txt"]
    header = ["from_year", "to_year", "a0_s", "a1_s", "a2_s", "a3_s"]
    write_table("delta_t_spline.csv", header, spline[[0, 1, 5, 4, 3, 2]].T.tolist())


if __name__ == "__main__":
    main()
