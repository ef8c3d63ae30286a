"""What every declared input has. The kinds of input are in `fields`."""

from dataclasses import dataclass, field
from typing import Any, ClassVar

from pydantic import Field

REQUIRED: Any = ...


@dataclass(frozen=True)
class Spec:
    label: str
    help: str = field(default="", kw_only=True)
    default: Any = field(default=REQUIRED, kw_only=True)
    kind: ClassVar[str]

    @property
    def required(self) -> bool:
        return self.default is REQUIRED

    def declare(self) -> Any:
        """The pydantic field that carries this spec."""
        info = Field(self.default, validate_default=True)
        info.metadata.append(self)
        return info

    def label_at(self, path: str) -> str | None:
        """The label of what lies at a dotted path below this input. None where the path cannot be one."""
        return self.label

    def excess(self, value: Any) -> str:
        """The objection to a value with too many parts, if there is one."""
        return ""
