"""The Django side of Hokyo, in the layers that docs/architecture.md describes."""

from projects import moved

moved.install()
