"""Changes to the office's settings."""

from collections.abc import Mapping

from projects.accounts.models import Office


def save_details(office: Office) -> None:
    office.save(update_fields=["name", "registration", "address", "one_person"])


def set_certificate(sealed: bytes, description: str) -> None:
    Office.objects.update(certificate=sealed, certificate_name=description)


def remove_certificate() -> None:
    Office.objects.update(certificate=None, certificate_name="")


def set_prices(prices: Mapping[str, float | None]) -> None:
    """In yen, by material. One without a price is left out."""
    Office.objects.update(prices={name: price for name, price in prices.items() if price is not None})
