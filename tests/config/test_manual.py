import re
from pathlib import Path
from typing import get_args

from slidegate.config import Config, parse
from slidegate.config.pitch import PitchConfig
from slidegate.config.values import Table

DOCS = Path(__file__).parents[2] / "docs"
PAGE = (DOCS / "config.md").read_text(encoding="utf-8")


def tables_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, Table):
        return [annotation]
    return [table for part in get_args(annotation) for table in tables_in(part)]


def keys_of(table, but=None):
    """The keys that hold values, in this table and in those under it."""
    keys = set()
    for name, field in table.model_fields.items():
        inner = tables_in(field.annotation)
        if but not in inner:
            keys.update(*map(keys_of, inner) if inner else [[field.alias or name]])
    return keys


def test_the_tables_of_the_page_have_exactly_the_keys_of_the_model():
    listed = {key.split(".")[-1] for key in re.findall(r"(?m)^\| `([a-z0-9_.]+)` \|", PAGE)}
    # `instruments` is read before the model sees it, and the feed has a page of its own.
    assert listed - {"fat_finger", "instruments"} == keys_of(Config, but=PitchConfig)


def test_the_page_on_the_feed_names_every_key_of_its_table():
    page = (DOCS / "pitch.md").read_text(encoding="utf-8")
    assert [key for key in sorted(keys_of(PitchConfig)) if not re.search(rf"`([a-z]+\.)?{key}`", page)] == []


def test_the_example_loads():
    assert parse(re.search(r"```toml\n(.*?)```", PAGE, re.DOTALL)[1]).ports[0].name == "FRMA:0001"
