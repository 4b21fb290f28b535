"""The ASGI application.

Pages run on a fixed pool of threads, each with its own lasting database connection. That bounds the
connections that a web process holds, and spares each request Django's hops between loop and thread.
"""

from importlib import import_module
from typing import Any

from a2wsgi import WSGIMiddleware
from channels.routing import ProtocolTypeRouter
from django.conf import settings
from django.core.wsgi import get_wsgi_application

from nesting.operations.intake import Intake
from nesting.startup import use_settings


def _application() -> ProtocolTypeRouter:
    use_settings()
    django: Any = get_wsgi_application()
    import_module(settings.ROOT_URLCONF)  # now, or the first requests would wait for every view
    from nesting.live.sockets import router

    pages: Any = WSGIMiddleware(django, workers=settings.WEB_THREADS)
    return ProtocolTypeRouter({"http": Intake(pages), "websocket": router})


application = _application()
