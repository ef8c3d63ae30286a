"""The formula register (式の照合台帳): what an office has found on comparing formulas with their originals."""
