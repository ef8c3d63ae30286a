from projects.register import recording
from projects.register.catalogue import catalogue

EDITION = "2001年改訂版"


def formula(name, source="診断基準", symbol=None):
    [found] = [
        each
        for each in catalogue().formulas.values()
        if (each.name, each.reference.short) == (name, source) and symbol in (None, each.symbol)
    ]
    return found


def agree(user, subject, page="123"):
    return recording.add_record(subject, user, "agrees", EDITION, page)


def differ(user, subject, note="係数が違う"):
    return recording.add_record(subject, user, "differs", note=note)


def posted(subject, verdict="agrees", **fields):
    sent = {"formula": subject.key, "fingerprint": subject.fingerprint, "after": 0, "verdict": verdict}
    return sent | {"edition": EDITION, "page": "123"} | fields
