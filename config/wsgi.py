import os

from django.conf import settings
from django.core.wsgi import get_wsgi_application

from config import data_folder

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
settings.SECRET_KEY = data_folder.prepare(settings.DATA_DIR)
application = get_wsgi_application()
