from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("league", "0004_rule_kinds_in_code")]

    operations = [
        # The divisions that are there already go on evening totals. New ones follow the default.
        migrations.AddField(
            model_name="division",
            name="strength",
            field=models.CharField(blank=True, default="totals", max_length=10),
            preserve_default=False,
        ),
        migrations.AddField(
            model_name="division",
            name="requests",
            field=models.CharField(default="all", max_length=10),
        ),
        migrations.AddField(
            model_name="rule",
            name="limit",
            field=models.DecimalField(blank=True, decimal_places=6, max_digits=13, null=True),
        ),
    ]
