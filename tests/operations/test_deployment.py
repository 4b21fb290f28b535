import pytest

from nesting import deployment
from nesting.environment import SettingError
from nesting.operations import limits


@pytest.mark.parametrize(
    ("given", "origin"),
    [
        ("https://Cut.Example.com:443/", "https://cut.example.com"),
        ("http://[fd00::1]:8000", "http://[fd00::1]:8000"),
    ],
)
def test_the_public_url_is_spelt_as_browsers_spell_an_origin(monkeypatch, given, origin):
    monkeypatch.setenv("KERFWISE_URL", given)
    assert deployment.public_url() == origin
    assert deployment.allowed_hosts()[0] in origin


def test_mail_comes_from_one_url(monkeypatch):
    monkeypatch.setenv("KERFWISE_MAIL_URL", "smtp+starttls://me%40shop:p%2Fw@mail.example.com")
    monkeypatch.setenv("KERFWISE_MAIL_FROM", "Kerfwise <cut@example.com>")
    mail = deployment.mail()
    assert (mail["EMAIL_HOST_USER"], mail["EMAIL_HOST_PASSWORD"]) == ("me@shop", "p/w")
    assert (mail["EMAIL_PORT"], mail["EMAIL_USE_TLS"], mail["EMAIL_USE_SSL"]) == (587, True, False)


@pytest.mark.parametrize(
    ("variable", "value", "read"),
    [
        ("KERFWISE_URL", "cut.example.com", deployment.public_url),
        ("KERFWISE_URL", "https://example.com/cut", deployment.public_url),
        ("DATABASE_URL", "mysql://me:hunter2@db/x", lambda: deployment.database(None)),
        ("DATABASE_URL", "postgres://me:hunter2/@db/x", lambda: deployment.database(None)),
        ("REDIS_URL", "localhost:6379", deployment.redis_url),
        ("KERFWISE_MAIL_URL", "smtp://me:hunter2@mail.example.com", deployment.mail),
        ("KERFWISE_LOG_LEVEL", "loud", deployment.logging),
        ("KERFWISE_MAX_PARTS", "lots", lambda: limits.PARTS.most),
    ],
)
def test_a_bad_variable_is_named_without_its_password(monkeypatch, variable, value, read):
    monkeypatch.setenv(variable, value)
    with pytest.raises(SettingError, match=variable) as refusal:
        read()
    assert "hunter2" not in str(refusal.value)
