"""The base of every check's inputs, and the refusal of bad ones by name."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator
from pydantic_core import ErrorDetails

from calcs.inputs.spec import Spec

Objection = tuple[str, str]  # a dotted path below the model that objects, and a message


@dataclass(frozen=True, slots=True)
class Problem:
    field: str  # dotted, as in openings.0.width; empty where no one field is at fault
    label: str
    message: str

    def __str__(self) -> str:
        return f"{self.label}：{self.message}" if self.label else self.message


class Refused(ValueError):
    def __init__(self, problems: Sequence[Problem]) -> None:
        super().__init__("; ".join(f"{problem.field}: {problem.message}" for problem in problems))
        self.problems = tuple(problems)


class _Impossible(ValueError):
    def __init__(self, objections: list[Objection]) -> None:
        super().__init__(objections)
        self.objections = objections


class Inputs(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, arbitrary_types_allowed=True)

    # Titles and field names, in the order in which an engineer fills them in. Without it the fields form one section.
    sections: ClassVar[Mapping[str, tuple[str, ...]]] = {}

    @classmethod
    def specs(cls) -> dict[str, Spec]:
        return _specs(cls)

    @classmethod
    def parse(cls, raw: object) -> Self:
        try:
            return cls.model_validate(raw)
        except ValidationError as error:
            objections = [objection for details in error.errors() for objection in _objections(details)]
            raise Refused([Problem(path, cls.label_of(path), message) for path, message in objections]) from None

    def stored(self) -> dict[str, Any]:
        """Plain JSON with the defaults filled in, so that a later change of default cannot alter a saved member."""
        return self.model_dump(mode="json", exclude_none=True)

    @classmethod
    def label_of(cls, path: str) -> str:
        name, _, rest = path.partition(".")
        spec = cls.specs().get(name)
        label = spec.label_at(rest) if spec else None
        return path if label is None else label

    def objections(self) -> Iterator[Objection]:
        """What makes these inputs impossible together, though each is valid alone."""
        yield from ()

    @model_validator(mode="before")
    @classmethod
    def _blank_means_absent(cls, raw: Any) -> Any:
        if not isinstance(raw, dict):
            return raw
        return {key: value for key, value in raw.items() if key not in cls.specs() or not _is_blank(value)}

    @model_validator(mode="after")
    def _refuse_the_impossible(self) -> Self:
        crowded = [(name, text) for name, spec in self.specs().items() if (text := spec.excess(getattr(self, name)))]
        if objections := crowded or list(self.objections()):
            raise _Impossible(objections)
        return self


@cache
def _specs(model: type[Inputs]) -> dict[str, Spec]:
    return {
        name: next(item for item in info.metadata if isinstance(item, Spec))
        for name, info in model.model_fields.items()
    }


def _is_blank(value: object) -> bool:
    """Zero-width characters alone would pass for a reason that nobody can read."""
    return value is None or (isinstance(value, str) and not value.strip().strip(_INVISIBLE))


_INVISIBLE = " \u3000\u200b\u200c\u200d\u2060\ufeff"
_MESSAGES = {
    "missing": "入力してください。",
    "extra_forbidden": "この名前の入力項目はありません。",
    "tuple_type": "一覧（配列）で指定してください。",
    "model_type": "項目名と値の組（オブジェクト）で指定してください。",
}


def _objections(details: ErrorDetails) -> list[Objection]:
    location = [str(part) for part in details["loc"]]
    cause = details.get("ctx", {}).get("error")
    if isinstance(cause, _Impossible):
        return [(".".join([*location, path]), message) for path, message in cause.objections]
    return [(".".join(location), str(cause) if cause else _MESSAGES.get(details["type"], "入力を確認してください。"))]
