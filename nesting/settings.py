"""Django's settings. docs/operations.md lists the variables that change them."""

from datetime import timedelta
from typing import Any

from csp.constants import NONE, SELF

from nesting import deployment, environment
from nesting.operations import limits

DATA_FOLDER = environment.data_folder()
SECRET_KEY = environment.secret_key(DATA_FOLDER)
DEBUG = False
LOGGING = deployment.logging()

PUBLIC_URL = deployment.public_url()
ALLOWED_HOSTS = deployment.allowed_hosts()
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL] if PUBLIC_URL else []
TRUSTED_PROXIES = environment.listed("KERFWISE_PROXIES") or ["127.0.0.1", "::1"]
if PUBLIC_URL.startswith("https:"):
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_SSL_HOST = PUBLIC_URL.removeprefix("https://")
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

EMAIL_HOST: str  # empty when no mail is to be sent
globals().update(deployment.mail())

REDIS_URL = deployment.redis_url()
CHANNEL_LAYERS = deployment.channel_layers(REDIS_URL)
WEB_THREADS = environment.whole_number("KERFWISE_WEB_THREADS", 16)
WORKER_TIMEOUT = environment.whole_number("KERFWISE_WORKER_TIMEOUT", 15)
LIMITS = {limit: limit.most for limit in limits.ALL}  # read now, so a bad one stops the start
DATA_UPLOAD_MAX_NUMBER_FILES = 500  # a steel order is a file for each piece
DATA_UPLOAD_MAX_MEMORY_SIZE = LIMITS[limits.REQUEST_MB] * limits.MEGABYTE

INSTALLED_APPS = [
    "nesting.accounts",
    "nesting.projects",
    "nesting.catalogue",
    "nesting.lists",
    "nesting.plans",
    "nesting.runs",
    "nesting.live",
    "nesting.operations",
    "nesting.imports",
    "nesting.viewer",
    "nesting.floor",
    "nesting.editor",
    "nesting.inventory",
    "nesting.stockroom",
    "simple_history",
    "django.contrib.admin.apps.SimpleAdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "axes",
    "django_htmx",
    "js_lib_tabulator",
    "drf_spectacular",
    "rest_framework",
]
MIDDLEWARE = [
    "nesting.operations.middleware.LogMiddleware",
    "nesting.operations.middleware.AvailabilityMiddleware",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "nesting.operations.middleware.LimitsMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "simple_history.middleware.HistoryRequestMiddleware",
    "nesting.middleware.RefusalMiddleware",
    "nesting.middleware.ShareLinkMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "nesting.urls"
ASGI_APPLICATION = "nesting.asgi.application"

DATABASES = {"default": deployment.database(DATA_FOLDER)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
LOGIN_URL = "accounts:sign-in"
LOGIN_REDIRECT_URL = "/"
CSRF_FAILURE_VIEW = "nesting.refusals.csrf_failure"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
# By name and address together: a shop shares one address, and a stranger must not lock anyone out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = AXES_DISABLE_ACCESS_LOG = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = AXES_VERBOSE = AXES_ENABLE_ADMIN = False
AXES_LOCKOUT_CALLABLE = "nesting.accounts.lockout.locked_out"
AXES_USERNAME_CALLABLE = "nesting.accounts.lockout.attempted_username"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{rule}Validator"}
    for rule in ("MinimumLength", "CommonPassword")
]

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [environment.bundled("templates")],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]

# Files are served from where they are installed, so there is no collecting step. Browsers
# revalidate them, so that an upgrade never mixes old and new modules.
STATIC_URL = "/static/"
STATICFILES_DIRS = [environment.bundled("frontend")]
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 0

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "data:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

REST_FRAMEWORK: dict[str, Any] = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "nesting.accounts.authentication.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_METADATA_CLASS": None,  # the schema says all that OPTIONS would
    "DEFAULT_PAGINATION_CLASS": "nesting.api.pagination.Pagination",
    "DEFAULT_PARSER_CLASSES": ["nesting.api.bodies.StrictJSONParser"],
    "EXCEPTION_HANDLER": "nesting.api.exceptions.answer",
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
}

SPECTACULAR_SETTINGS = {
    "TITLE": "Kerfwise",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    "POSTPROCESSING_HOOKS": ["nesting.api.schema.add_refusals"],
}

LANGUAGE_CODE = "en-gb"
USE_I18N = False
TIME_ZONE = "UTC"
