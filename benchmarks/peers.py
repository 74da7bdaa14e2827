"""The other classifiers, each called once for a sample as its interface requires."""

from collections.abc import Iterator

import geoeq
from geolysis import soil_classifier
from samples import Table

Row = tuple[float, ...]


def rows_of(table: Table, count: int) -> list[Row]:
    return list(zip(*(values[:count].tolist() for values in table.values()), strict=True))


def run_geoeq(rows: list[Row]) -> Iterator[tuple[str, str, int]]:
    for no4, no10, _, fines, cu, cc, ll, pl in rows:
        uscs = geoeq.classify_uscs(ll, pl, 100 - no4, no4 - fines, fines, cu, cc)
        aashto = geoeq.classify_aashto(ll, pl, 100 - no10, no10 - fines, fines)
        yield uscs["symbol"], aashto["group"], aashto["group_index"]


def run_geolysis(rows: list[Row]) -> Iterator[tuple[str, str, int]]:
    for no4, _, _, fines, cu, cc, ll, pl in rows:
        # It takes D-values, so these are made to give the same Cu and Cc.
        sizes = {"d_10": 0.1, "d_30": 0.1 * (cc * cu) ** 0.5, "d_60": 0.1 * cu}
        uscs = soil_classifier.create_uscs_classifier(
            ll, pl, fines, no4 - fines, **sizes
        ).classify()
        aashto = soil_classifier.create_aashto_classifier(ll, pl, fines).classify()
        yield uscs.symbol, aashto.symbol_no_group_idx, int(aashto.group_index)
