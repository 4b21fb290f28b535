import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("projects", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="CutList",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                (
                    "kind",
                    models.CharField(
                        choices=[("sheets", "Sheets"), ("bars", "Bars"), ("polygon", "Polygon")],
                        max_length=10,
                    ),
                ),
                (
                    "unit",
                    models.CharField(
                        choices=[("mm", "Millimetres"), ("in", "Inches")], max_length=2
                    ),
                ),
                ("header", models.JSONField(default=dict)),
                ("options", models.JSONField(default=dict)),
                ("version", models.PositiveIntegerField(default=1)),
                ("job_version", models.PositiveIntegerField(default=1)),
                ("removal_version", models.PositiveIntegerField(default=1)),
                ("updated_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="lists",
                        to="projects.project",
                    ),
                ),
                (
                    "updated_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Row",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "table",
                    models.CharField(
                        choices=[("parts", "Parts"), ("stock", "Stock")], max_length=5
                    ),
                ),
                ("key", models.CharField(max_length=24)),
                ("position", models.FloatField()),
                ("item", models.JSONField()),
                ("faults", models.JSONField(null=True)),
                ("version", models.PositiveIntegerField()),
                (
                    "cut_list",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="rows",
                        to="lists.cutlist",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("cut_list", "table", "key"), name="one_row_a_key"
                    )
                ],
            },
        ),
    ]
