from django.apps import AppConfig


class InventoryConfig(AppConfig):
    name = "nesting.inventory"
    verbose_name = "Stock on hand"

    def ready(self) -> None:
        from nesting.inventory import reserving
        from nesting.plans import signals

        signals.plan_approved.connect(reserving.reserve)
        signals.plan_superseded.connect(reserving.release)
        signals.plan_cut.connect(reserving.consume)
