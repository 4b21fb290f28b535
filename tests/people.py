"""Shorthand for tests that act as several people."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from django.db import connection
from rest_framework.test import APIClient

from nesting.accounts.models import User
from nesting.accounts.tokens import create_token
from nesting.errors import ConflictError

NEW_ACCOUNT = {"username": "ada", "password1": "plane and chisel", "password2": "plane and chisel"}


class Api:
    """Calls the API with a token, as a script does."""

    def __init__(self, user):
        self._client = APIClient(
            headers={"Authorization": f"Token {create_token(user, 'Test')[1]}"}
        )

    def __call__(self, method, route, body=None, *, status=200):
        send = getattr(self._client, method.lower())
        response = send(f"/api/v1/{route}", body, **({} if method == "GET" else {"format": "json"}))
        assert response.status_code == status, response.content
        return response.json() if response.content else None


def member(project, role, name=None):
    user = User.objects.create_user(name or role)
    project.memberships.create(user=user, role=role)
    return user


def race(*actions):
    """Start the actions together, each on its own connection. Gives how many were not refused."""
    start = Barrier(len(actions))

    def attempt(action):
        try:
            start.wait()
            action()
        except ConflictError:
            return False
        finally:
            connection.close()
        return True

    with ThreadPoolExecutor(len(actions)) as pool:
        return sum(pool.map(attempt, actions))
