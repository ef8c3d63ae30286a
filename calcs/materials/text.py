"""Text as it is typed on a Japanese keyboard."""

# NFKC is not used, since it would silently read 10² as 102.
_NARROW = (
    {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
    | dict.fromkeys(map(ord, "‐‑‒–—―−ーｰ"), ord("-"))
    | dict.fromkeys(map(ord, "\u3000\u00a0"), ord(" "))
    | {ord("。"): ord(".")}
)


def narrow(text: str) -> str:
    """Full-width letters, digits, dashes and spaces as their ASCII forms."""
    return text.translate(_NARROW).strip()
