from django.urls import path

from nesting.stockroom import transfer, views

app_name = "stockroom"
urlpatterns = [
    path("admin/import/", transfer.import_table, name="import"),
    path("admin/export/", transfer.export, name="export"),
    path("admin/starter/", transfer.starter, name="starter"),
    path("lists/<int:list_id>/catalogue/", views.picker, name="pick"),
    path("plans/<int:plan_id>/stock/", views.plan_stock, name="plan-stock"),
]
