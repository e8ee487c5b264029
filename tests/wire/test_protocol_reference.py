import re

import pytest

from slidegate.wire.boe3 import BOE3
from tools.generate_protocol import PROTOCOL, pages

PAGES = pages()


@pytest.mark.parametrize("name", PAGES)
def test_page_is_current(name):
    assert (PROTOCOL / name).read_text(encoding="utf-8") == PAGES[name], "run tools/generate_protocol.py"


def test_offsets_and_bits_are_counted_as_cboe_counts_them():
    new_order = PAGES["boe-options.md"].split("### New Order\n")[1].split("###")[0]
    assert "| 31 | OrderQty | 4 | uint |  |\n| 35 | Number of bitfields | 1 | uint |  |" in new_order
    assert "| 2 | 64 | Capacity | 1 | alpha | all | required |" in new_order


def test_both_counts_of_a_multileg_cross_come_before_its_rows():
    cross = PAGES["boe3-options.md"].split("### New Order Cross Multileg\n")[1].split("###")[0]
    rows = [[cell.strip() for cell in line.split("|")[1:3]] for line in cross.strip().splitlines()[2:]]
    at = [name for _, name in rows].index("AllocCnt")
    end = len(BOE3.encode("New Order Cross Multileg"))
    assert rows[0] == ["12", "CrossID"]
    assert rows[at : at + 3] == [[str(end - 2), "AllocCnt"], [str(end - 1), "AllocLegCnt"], ["", "Allocations: Side"]]
    assert cross.count("Rows of") == 2


def test_the_python_examples_run():
    scope = {}
    for example in re.findall(r"```python\n(.*?)```", PAGES["README.md"], re.DOTALL):
        exec(example, scope)
    assert scope["feed"].decode(scope["message"])["Symbol"] == "000001"
    assert scope["boe"].decode(scope["frame"])["ClOrdID"] == "A1"
