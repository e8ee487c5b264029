"""Whether a replay without differences means anything: all of the capture was read, and its replies were compared."""

from collections import Counter

from slidegate.capture.display import some
from slidegate.inputs.errors import InputError
from slidegate.replay import playing
from slidegate.replay.script import Script
from slidegate.replay.survey import Conversation, Survey


class Incomplete(InputError):
    """Raised after the report has been printed."""


def gaps_in(script: Script, survey: Survey, player: playing.Player) -> list[str]:
    """What was skipped or could not be read, each as a sentence."""
    gaps = []
    if unread := _unread(script, survey):
        counts = ", ".join(f"{kind} {count:,}" for kind, count in unread.most_common())
        gaps.append(f"Parts of the capture could not be read ({counts}); `slidegate decode` shows where.")
    for server, count in script.not_boe.items():
        gaps.append(f"{some(count, 'connection')} to a BOE address, {server}, could not be read as BOE, as with TLS.")
    lacking: dict[str, list[int]] = {}
    for conversation in survey.conversations.values():
        if not script.exact and (lack := _lack_of(conversation)):
            lacking.setdefault(lack, []).append(conversation.connection.number)
    for lack, numbers in lacking.items():
        gaps.append(f"The capture lacks {lack} of {some(len(numbers), 'connection')}, such as #{numbers[0]}.")
    if uncaptured := player.uncaptured:
        gaps.append(
            f"The capture lacks sequenced replies: the numbers skip {uncaptured.total():,}, as on #{min(uncaptured)}."
        )
    # A control action may change a port's numbers.
    if not survey.actions and (late := _after_unseen_requests(survey)):
        gaps.append(f"The capture lacks requests that the exchange had received before the login of #{late}.")
    if abandoned := sum(n for (why, _), n in player.comparer.excused.items() if why == playing.ABANDONED):
        gaps.append(f"{some(abandoned, 'reply', 'replies')} came after our exchange had ended the session.")
    if player.requests and not player.matched_replies and not player.differences and player.comparer.excused:
        gaps.append("No reply to a request was compared.")
    return gaps


def _unread(script: Script, survey: Survey) -> Counter[str]:
    unread = script.problems.copy()
    for (number, kind), count in script.strays.items():
        conversation = survey.conversations.get(number)
        # Bytes that the exchange itself refused are its client's fault, and not the capture's.
        refused = conversation is not None and (conversation.logout == "!" or conversation.status == "M")
        if script.label is None and not refused:
            unread[kind] += count
    return unread


def _after_unseen_requests(survey: Survey) -> int:
    """The first connection whose Login Response shows that an earlier one of its port is missing, or else 0."""
    reached: dict[str, int] = {}
    for each in survey.conversations.values():
        if each.status == "A" and each.last_received > reached.get(each.port, each.last_received):
            return each.connection.number
        if each.status == "A" or (each.joined_late and each.last_sent):
            reached[each.port] = max(reached.get(each.port, 0), each.last_received, each.last_sent) + each.unnumbered
    return 0


def _lack_of(conversation: Conversation) -> str:
    if conversation.feed:
        return ""
    # The capture's end may cut off the answer to one request.
    if conversation.orders + conversation.has_login > 1 and not conversation.replies:
        return "the exchange's side"
    if conversation.joined_late and not conversation.requests and conversation.answered:
        return "the client's side"
    if conversation.joined_late and (conversation.connection.from_start or conversation.misplaced_login):
        return "the login at the start"
    return ""
