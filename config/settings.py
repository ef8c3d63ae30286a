"""Settings come from HOKYO_* environment variables. Reading them writes nothing to disk."""

import os
import secrets
from pathlib import Path
from typing import Any

import dj_database_url

from config.data_folder import stored_secret_key

PACKAGE_DIR = Path(__file__).resolve().parent
BASE_DIR = PACKAGE_DIR.parent
INSTALLED = (PACKAGE_DIR / "templates").is_dir()  # a wheel carries the templates and static files in this package
ASSETS_DIR = PACKAGE_DIR if INSTALLED else BASE_DIR
_usual_data_dir = Path.home() / ".local" / "share" / "hokyo" if INSTALLED else BASE_DIR / "data"
DATA_DIR = Path(os.environ.get("HOKYO_DATA_DIR") or _usual_data_dir).expanduser().resolve()

# Servers settle the real key in config.secret_key. Commands that sign nothing, such as calc, run on a throwaway one.
SECRET_KEY = os.environ.get("HOKYO_SECRET_KEY") or stored_secret_key(DATA_DIR) or secrets.token_urlsafe(50)
DEBUG = os.environ.get("HOKYO_DEBUG") == "1"
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *os.environ.get("HOKYO_HOSTS", "").replace(",", " ").split()]

# The address of the proxy that ends HTTPS. Its X-Forwarded-Proto and X-Forwarded-For are then believed.
HTTPS_PROXY = os.environ.get("HOKYO_HTTPS_PROXY")
if HTTPS_PROXY:
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = ["^health/$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django_htmx",
    "django_tasks",
    "django_tasks_db",
    "projects",
    "projects.accounts",
    "projects.review",
    "projects.books",
    "projects.planning",
    "projects.register",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "config.security.content_security_policy",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "projects.views.accounts.middleware.SignInRequiredMiddleware",
    "config.fair_share.FairShareMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]

ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"
CSRF_FAILURE_VIEW = "projects.views.site.errors.csrf_failure"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "projects.views.register.context.live_register",
            ],
            "builtins": ["django.templatetags.static", "projects.templatetags.hokyo"],
        },
    }
]

DATABASES: dict[str, dict[str, Any]] = {
    "default": {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": DATA_DIR / "hokyo.sqlite3",
        "CONN_MAX_AGE": 600,
        # IMMEDIATE makes writers queue. Otherwise one that began as a reader fails at once.
        "OPTIONS": {
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        },
    }
}
if _url := os.environ.get("HOKYO_DATABASE_URL"):
    DATABASES["default"] = dict(dj_database_url.parse(_url, conn_max_age=600, conn_health_checks=True))
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
BOOK_PROCESSES = int(os.environ.get("HOKYO_BOOK_PROCESSES") or min(os.cpu_count() or 1, 4))

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "sign-in"
DATA_UPLOAD_MAX_NUMBER_FIELDS = 30_000
DATA_UPLOAD_MAX_MEMORY_SIZE = 20 * 2**20

LANGUAGE_CODE = "ja"
TIME_ZONE = "Asia/Tokyo"
USE_TZ = True

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS_DIR / "static"]
WHITENOISE_USE_FINDERS = True

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"line": {"format": "{asctime} {levelname} {name} [{process}] {message}", "style": "{"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "line"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "projects": {"level": "INFO"},
        "waitress.queue": {"level": "ERROR"},
    },
}
