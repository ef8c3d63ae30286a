"""How a check takes part in automatic sizing: the buildable options that it offers. The search is `calcs.sizing`."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from calcs.sheet import Quantity, Sheet


@dataclass(frozen=True)
class Target:
    strength: float | None = None  # kN
    mode: str | None = None


@dataclass(frozen=True)
class Candidate:
    changes: Mapping[str, Any]  # stored values by dotted path
    material: Mapping[str, Quantity]  # by name. Candidates rank by the first, then by the next
    group: Hashable  # only the best of each group is listed, so that the list holds real alternatives

    @property
    def rank(self) -> tuple[float, ...]:
        return tuple(quantity.value for quantity in self.material.values())


class Plan:
    """One search's options. An instance may remember what it has seen, to spare the search hopeless runs."""

    varies: ClassVar[str]  # what is searched, and how it is ranked, for the user
    demand: ClassVar[str] = "Q_required"  # the input that takes the target strength
    seed: ClassVar[Mapping[str, Any]] = {}  # for searched inputs that are still blank
    modes: ClassVar[Mapping[str, str]] = {}
    copies = 1  # how many times its material is needed

    def __init__(self, inputs: Any, target: Target) -> None:
        self.inputs, self.target = inputs, target

    def candidates(self) -> Iterable[Candidate]:
        raise NotImplementedError

    def learn(self, candidate: Candidate, sheet: Sheet) -> None:
        pass

    def hopeless(self, candidate: Candidate) -> bool:
        """Whether earlier runs show that this candidate must fail."""
        return False

    def near_misses(self, candidates: Iterable[Candidate]) -> Iterable[Candidate]:
        """When nothing passes: of the candidates that were spared, those that show best what is in the way."""
        return ()

    def trimmed(self, candidate: Candidate, sheet: Sheet) -> Candidate:
        """A passing candidate, with the parts settled that follow from its results. It never ranks better."""
        return candidate

    def trimmed_for_all(
        self, plans: Sequence[Any], candidates: Sequence[Candidate], sheets: Sequence[Sheet]
    ) -> Sequence[Candidate]:
        """The same for one choice that has passed in several settings, each with its plan. All get the same changes.

        Where they would be trimmed differently it stays as it is, unless the plan knows what suits them all.
        """
        trimmed = [plan.trimmed(*run) for plan, *run in zip(plans, candidates, sheets, strict=True)]
        return trimmed if all(each.changes == trimmed[0].changes for each in trimmed) else candidates
