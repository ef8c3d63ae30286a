import re
import threading
import unicodedata
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from PIL import Image
from pypdf import PdfReader

from projects import published
from projects.accounts.models import User

PASSWORD = "a-long-test-password"
MARKUP = '<b>x</b><script>alert("&")</script>'


def make_user(username, name=None, **fields):
    user = User(username=username, name=name or username, **fields)
    user.set_password(PASSWORD)
    user.save()
    return user


def inputs_of(check, **changes):
    return published.cases(check)[0]["inputs"] | changes


def as_form(value, path=""):
    """Inputs as the member page posts them."""
    if isinstance(value, list) and value and not isinstance(value[0], dict):
        return {f"in.{path}": ", ".join(map(str, value))}
    if not isinstance(value, dict | list):
        return {f"in.{path}": str(value).lower() if isinstance(value, bool) else str(value)}
    data = {f"has.{path}": "on"} if path and isinstance(value, dict) else {}
    for key, item in value.items() if isinstance(value, dict) else enumerate(value):
        data |= as_form(item, f"{path}.{key}" if path else key)
    return data


def member_form(member, **changes):
    place = {name: getattr(member, name) for name in ("mark", "storey", "direction", "grid", "count", "version")}
    return place | as_form(member.inputs | changes)


def page_texts(pdf):
    """The text of each page, without spaces."""
    pages = PdfReader(BytesIO(pdf)).pages
    return [re.sub(r"\s", "", unicodedata.normalize("NFC", page.extract_text())) for page in pages]


def picture_file(size=(300, 200), format="PNG", trailer=b""):
    output = BytesIO()
    Image.new("RGB", size, "red").save(output, format)
    return SimpleUploadedFile(f"picture.{format.lower()}", output.getvalue() + trailer)


def at_once(*actions):
    """Runs the actions in threads that start together, and returns what each gave or raised."""
    barrier = threading.Barrier(len(actions))

    def run(action):
        barrier.wait()
        try:
            return action()
        except Exception as error:
            return error
        finally:
            connection.close()

    with ThreadPoolExecutor(len(actions)) as pool:
        return list(pool.map(run, actions))
