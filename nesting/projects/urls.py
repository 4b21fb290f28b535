from django.urls import path

from nesting.projects import joining, views

_ONE = "projects/<int:project_id>"

urlpatterns = [
    path("projects/new/", views.new, name="new"),
    path(f"{_ONE}/settings/", views.settings, name="settings"),
    path(f"{_ONE}/archive/", views.set_archived, {"archived": True}, name="archive"),
    path(f"{_ONE}/restore/", views.set_archived, {"archived": False}, name="restore"),
    path(f"{_ONE}/members/", views.people, name="members"),
    path(f"{_ONE}/members/<int:user_id>/remove/", views.remove_member, name="remove-member"),
    path(f"{_ONE}/invite/", views.invite, name="invite"),
    path("invitations/<int:invitation_id>/revoke/", joining.revoke, name="revoke-invitation"),
    path("invitations/<str:key>/", joining.join, name="join"),
]
