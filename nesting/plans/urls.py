from django.urls import path

from nesting.plans import views

app_name = "plans"
urlpatterns = [
    path("plans/<int:plan_id>/", views.detail, name="detail"),
    path("plans/<int:plan_id>/act/", views.act, name="act"),
    path("plans/<int:plan_id>/share/", views.share, name="share"),
    path("shares/<int:share_id>/revoke/", views.revoke_share, name="revoke-share"),
    path("shared/<str:key>/", views.shared, name="shared"),
]
