from django.db import models


class Material(models.Model):
    name = models.CharField(max_length=200, unique=True)
    kind = models.CharField(max_length=10, choices={"sheets": "Sheet", "bars": "Bar"})

    def __str__(self) -> str:
        return self.name
