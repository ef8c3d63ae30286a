"""The plan (伏図) of a storey and the elevation (軸組図) of an axis, as SVG to scale."""

from projects.display.figures.frame.drawings import elevation, plan

__all__ = ["elevation", "plan"]
