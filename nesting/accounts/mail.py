"""Mail, which is optional."""

import logging
from collections.abc import Mapping

from django.conf import settings
from django.core.mail import send_mail
from django.template.loader import render_to_string

_log = logging.getLogger(__name__)


def mail_is_set() -> bool:
    return bool(settings.EMAIL_HOST)


def can_mail_strangers_links() -> bool:
    """Where any Host header is accepted, a stranger could aim a victim's link at their own site."""
    return mail_is_set() and (bool(settings.PUBLIC_URL) or "*" not in settings.ALLOWED_HOSTS)


def send(to: str, subject: str, template: str, context: Mapping[str, object]) -> bool:
    """Send plain text, in which a name can be nothing but text. False if it could not be sent."""
    if not to or not mail_is_set():
        return False
    try:
        send_mail(" ".join(subject.split()), render_to_string(template, context), None, [to])
    except (OSError, ValueError) as error:
        _log.warning("Mail could not be sent: %s", error)
        return False
    return True
