"""The ASGI application."""

from django.core.asgi import get_asgi_application

from nesting.startup import use_settings

use_settings()
application = get_asgi_application()
