import os
import uuid

import psycopg
import pytest


@pytest.fixture
def database():
    """The environment for a real server: an empty database of its own on PostgreSQL, or nothing on SQLite."""
    url = os.environ.get("HOKYO_DATABASE_URL")
    if not url:
        yield {}
        return
    name = f"hokyo_{uuid.uuid4().hex}"
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
        yield {"HOKYO_DATABASE_URL": f"{url.rpartition('/')[0]}/{name}"}
        connection.execute(f"DROP DATABASE {name} WITH (FORCE)")
