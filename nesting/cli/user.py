"""`kerfwise user`: accounts and API tokens, for whoever can reach the database."""

import argparse
import getpass
import sys

from django.core.exceptions import ValidationError

from nesting.cli.console import DONE, CommandError, say
from nesting.cli.installation import opened


def add_arguments(parser: argparse.ArgumentParser) -> None:
    verbs = parser.add_subparsers(required=True, dest="verb", metavar="VERB")
    add = verbs.add_parser(
        "add", help="make an account; the password is asked for, or read from standard input"
    )
    add.add_argument("name", metavar="NAME")
    add.add_argument("--admin", action="store_true", help="make it an administrator")
    token = verbs.add_parser("token", help="print a new API token for an account")
    token.add_argument("name", metavar="NAME")


def run(args: argparse.Namespace) -> int:
    if not args.name.isprintable():
        raise CommandError(f"{args.name!r} cannot be a username")
    with opened():
        from nesting.operations import schema

        schema.upgrade()
        if args.verb == "add":
            _add(args.name, admin=args.admin)
        else:
            _print_token(args.name)
    return DONE


def _add(name: str, *, admin: bool) -> None:
    from django.contrib.auth.password_validation import validate_password

    from nesting.accounts.models import User

    user = User(username=name, is_superuser=admin, is_staff=admin)
    if User.objects.filter(username__iexact=name).exists():
        raise CommandError(f"there is already an account named {name}")
    try:
        user.full_clean(exclude=["password"])
    except ValidationError as error:
        raise CommandError(f"{name!r}: {' '.join(error.messages)}") from None
    password = _read_password()
    try:
        validate_password(password, user)
    except ValidationError as error:  # whoever runs the server may overrule this
        say(f"warning: {' '.join(error.messages)}")
    user.set_password(password)
    user.save()
    say(f"Made the {'administrator' if admin else 'account'} {user.username}.")


def _print_token(name: str) -> None:
    from nesting.accounts.models import User
    from nesting.accounts.tokens import create_token

    user = User.objects.filter(username=User.normalize_username(name), is_active=True).first()
    if user is None:
        raise CommandError(f"there is no active account named {name}")
    _, key = create_token(user, "Made on the command line")
    print(key)


def _read_password() -> str:
    try:
        if sys.stdin.isatty():
            password = getpass.getpass("Password: ")
            if getpass.getpass("Password again: ") != password:
                raise CommandError("the two passwords differ")
        else:
            password = sys.stdin.readline().rstrip("\r\n")
        password.encode()
    except EOFError:
        password = ""
    except UnicodeError:
        raise CommandError("the password is not UTF-8 text") from None
    if not password:
        raise CommandError("no password was given; type one, or pipe it to standard input")
    return password
