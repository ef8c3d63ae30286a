"""The office's PAdES signature. Its key is stored under a passphrase made from the installation's secret key."""

from io import BytesIO
from typing import Any, cast

from cryptography.hazmat.primitives.serialization import BestAvailableEncryption, pkcs12
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.crypto import salted_hmac


def _passphrase() -> bytes:
    return salted_hmac("hokyo.certificate", "", algorithm="sha256").hexdigest().encode()


def _opened(data: bytes, password: bytes | None) -> pkcs12.PKCS12KeyAndCertificates:
    try:
        bundle = pkcs12.load_pkcs12(data, password)
    except ValueError as error:
        raise ValidationError(
            "電子証明書を開けません。PKCS#12 形式のファイルとパスワードを確認してください。"
        ) from error
    if bundle.key is None or bundle.cert is None:
        raise ValidationError("ファイルに、秘密鍵と証明書の両方が入っている必要があります。")
    certificate = bundle.cert.certificate
    if not certificate.not_valid_before_utc <= timezone.now() <= certificate.not_valid_after_utc:
        raise ValidationError("電子証明書が有効期間外です。")
    return bundle


def sealed_certificate(data: bytes, password: str) -> tuple[bytes, str]:
    """What the office stores, and a description of it. Raises ValidationError."""
    bundle = _opened(data, password.encode() or None)
    assert bundle.cert is not None
    certificate, encryption = bundle.cert.certificate, BestAvailableEncryption(_passphrase())
    try:
        key = cast(Any, bundle.key)  # its kind is checked by the call
        sealed = pkcs12.serialize_key_and_certificates(None, key, certificate, bundle.additional_certs, encryption)
    except (TypeError, ValueError) as error:
        raise ValidationError("この種類の鍵は署名に使えません。") from error
    until = timezone.localdate(certificate.not_valid_after_utc)
    return sealed, f"{certificate.subject.rfc4514_string()}（{until:%Y/%m/%d} まで有効）"


def signed(pdf: bytes, sealed: bytes) -> bytes:
    """One invisible signature: a visible one would bring a font that PDF/A forbids. Raises ValidationError."""
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign import PdfSignatureMetadata, PdfSigner, SimpleSigner
    from pyhanko.sign.fields import SigSeedSubFilter

    _opened(sealed, _passphrase())
    signer = SimpleSigner.load_pkcs12_data(sealed, other_certs=[], passphrase=_passphrase())
    metadata = PdfSignatureMetadata(field_name="office", subfilter=SigSeedSubFilter.PADES, md_algorithm="sha256")
    output = BytesIO()
    PdfSigner(metadata, signer).sign_pdf(IncrementalPdfFileWriter(BytesIO(pdf)), output=output)
    return output.getvalue()
