import re
from dataclasses import replace

import pytest

from slidegate.demo import play
from slidegate.demo.actions import Order
from slidegate.demo.runner import Story, perform
from slidegate.demo.stories import STORIES
from slidegate.inputs.errors import InputError

# By story: the order that it is about, and after each action that changes it, its working and displayed price or its
# end, and a word from the reason.
PUBLISHED = {
    "options-locking": "A: 1.01 1.00 Slid, 1.00 1.00 Stepped, 1.01 1.00 Returned, 1.01 1.01 Unslid",
    "options-crossing": "A: 1.01 1.00 crosses, 1.00 1.00 Stepped, 1.01 1.00 Returned, 1.01 1.01 Unslid",
    "options-non-penny": "A: 1.05 1.00 crosses, 1.04 1.00 Stepped, 1.05 1.00 Returned, 1.05 1.05 Unslid",
    "dark-pennies": "A: 1.03 1.00 Dark, 1.03 1.00 Traded 4 at 1.03",
    "options-multiple": "A: 1.01 1.00 Slid, 1.02 1.01 Followed, 1.03 1.02 Traded 10 at 1.03 (removed)",
    "options-multiple-non-penny": "A: 1.05 1.00 Slid, 1.10 1.05 Followed, 1.15 1.10 Traded 10 at 1.15 (removed)",
    "options-multiple-post-only": "A: 1.01 1.00 Slid, 1.02 1.01 Followed, cancelled - Post Only",
    "options-opt-out": "A: cancelled - opted out",
    "price-adjust": "A: 1.00 1.00 Price Adjust, 1.01 1.01 Readjusted",
    "price-adjust-multiple": "A: 1.00 1.00 Price Adjust, 1.01 1.01 Followed, 1.03 1.03 Followed",
    "quotes-bzx": "D: 1.05 1.04 Traded 3 at 1.05, 1.05 1.05 Unslid",
    "quotes-c1": "D: 1.04 1.04 Price Adjust, 1.05 1.05 Readjusted",
    "quotes-no-slide": "B: cancelled - Traded 4 at 1.04",
    "equities-locking": "A: 10.01 10.00 locks, 10.01 10.00 Traded 100 at 10.005, 10.01 10.01 Unslid",
    "equities-crossing": "A: 10.01 10.00 crosses, 10.01 10.00 Traded 100 at 10.005, 10.01 10.01 Unslid",
    "equities-multiple": "A: 10.01 10.00 Slid, 10.02 10.01 Followed, 10.03 10.02 Traded 200 at 10.03 (removed)",
    "equities-opt-out": "A: rejected - opted out",
    "short-sale": "A: 10.01 10.01 Short-sale",
    "short-sale-multiple": "A: 10.01 10.01 Short-sale, 10.00 10.00 Followed, 9.99 9.99 Followed",
    "swap": "A: 10.03 - Rested, filled - Traded 100 at 10.03 (removed): Non-Displayed Swap",
    "swap-priority": "B: 10.02 - Pegged, filled - Traded 100 at 10.02 (removed): Non-Displayed Swap",
}


@pytest.mark.parametrize("name", PUBLISHED)
async def test_a_story_shows_the_published_prices(name):
    label, expected = PUBLISHED[name].split(": ", 1)
    scenes = await perform(STORIES[name])
    changes = [order for scene in scenes for order in scene.orders if order.label == label and order.why]
    for order, step in zip(changes, expected.split(", "), strict=True):
        working, displayed, reason = step.split(" ", 2)
        assert (str(order.working or order.state), str(order.displayed or "-")) == (working, displayed)
        assert reason in " ".join(order.why)


@pytest.mark.parametrize(
    ("name", "label", "presses"),
    [
        ("floor", "E", [(100, "customers shown"), (95, "Represented"), (75, "outcry"), (65, "1.01"), (45, "1.02")]),
        ("floor-complex", "B", [(20, "TB needs customers"), (13, "Leg 000003: sold 3 at 1.00")]),
    ],
)
async def test_a_floor_story_shows_what_each_press_left_and_why(name, label, presses):
    scenes = [scene for scene in await perform(STORIES[name]) if scene.done.startswith("The broker")]
    orders = [order for scene in scenes for order in scene.orders if order.label == label]
    for order, (leaves, reason) in zip(orders, presses, strict=True):
        assert order.state == f"{leaves} open"
        assert reason in " ".join(order.why)


def prices_in(reply, other):
    """Those that both replies have: version 3's executions and cancels do not repeat the order's."""
    return {
        name: reply[name]
        for name in ("Price", "WorkingPrice", "DisplayPrice", "LastPx")
        if name in reply and name in other
    }


@pytest.mark.parametrize("name", [name for name, story in STORIES.items() if story.venue.endswith("options")])
async def test_both_versions_give_the_same_prices(name):
    older, newer = await perform(STORIES[name]), await perform(STORIES[name], "boe3")
    assert {"InFlight" in reply for scene in newer for order in scene.orders for reply in order.replies} == {True}
    for two, three in zip(older, newer, strict=True):
        assert replace(two, orders=()) == replace(three, orders=())
        for ours, theirs in zip(two.orders, three.orders, strict=True):
            assert replace(ours, replies=()) == replace(theirs, replies=())
            for reply, twin in zip(ours.replies, theirs.replies, strict=True):
                assert prices_in(reply, twin) == prices_in(twin, reply)


def test_version_3_plays_the_options_stories_and_says_so(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "100")
    monkeypatch.setattr("slidegate.demo.STORIES", {name: STORIES[name] for name in ("options-locking", "swap")})
    play([], "boe3")
    printed = capsys.readouterr().out
    assert re.findall(r"(?m)^([a-z][\w-]+)  .*\((.*)\)$", printed) == [("options-locking", "bzx-options, BOE 3")]
    assert printed.endswith("wire: Order Restated P\n")


@pytest.mark.parametrize(("protocol", "words"), [("boe3", '"swap" plays on edgx-equities'), ("3", "boe2 or boe3")])
def test_a_protocol_that_cannot_be_played_is_refused_before_any_story(protocol, words, capsys):
    with pytest.raises(InputError, match=words):
        play(["options-locking", "swap"], protocol)
    assert capsys.readouterr().out == ""


async def test_the_order_that_a_swap_passes_over_is_shown_unchanged():
    last = (await perform(STORIES["swap-priority"]))[-1]
    assert [(order.label, order.state, bool(order.why)) for order in last.orders] == [
        ("A", "200 open", False),
        ("B", "filled", True),
        ("C", "300 open", True),
    ]


async def test_a_reject_by_the_gateway_is_shown_with_its_text():
    story = Story("x", "", "bzx-options", "000001", "", (Order("A", "FRMA", "buy", 1, "1.001"),))
    [scene] = await perform(story)
    [order] = scene.orders
    assert (order.state, str(order.limit)) == ("rejected", "1.001")
    assert order.why == ("New Order rejected (Z): Price must be in whole cents",)


def test_a_step_shows_the_action_the_nbbo_the_prices_and_why(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    play(["Options-Locking"])
    assert capsys.readouterr().out.split("\n\n")[-1] == (
        "5. The away market quotes 1.00 x 1.02                           NBBO 1.01 x 1.02\n"
        "   A  limit 1.01    working 1.01    displayed 1.01    10 open\n"
        "      why:  Unslid: the offer moved past its first locking price; works at 1.01,\n"
        "            shown at 1.01\n"
        "      wire: Order Restated P\n"
    )


@pytest.mark.parametrize(("columns", "names"), [(80, []), (120, ["quotes-c1", "swap-priority"])])
def test_piped_output_is_plain_and_fits(columns, names, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", str(columns))
    monkeypatch.delenv("FORCE_COLOR", raising=False)
    play(names)
    printed = capsys.readouterr().out
    assert re.findall(r"(?m)^([a-z][\w-]+)  ", printed) == (names or list(STORIES))
    assert [line for line in printed.splitlines() if len(line) > columns or line.endswith(" ") or "\x1b" in line] == []


def test_an_unknown_story_lists_them_all_before_any_is_played(capsys):
    with pytest.raises(InputError, match='there is no story "slide"') as error:
        play(["swap", "slide"])
    assert [line.split()[0] for line in str(error.value).splitlines()[1:]] == list(STORIES)
    assert capsys.readouterr().out == ""
