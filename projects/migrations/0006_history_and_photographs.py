from django.db import migrations, models

import projects.display.glyphs


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0005_invented_cost"),
    ]

    operations = [
        migrations.AddField(
            model_name="attachment",
            name="kind",
            field=models.CharField(
                choices=[("other", "図面・資料"), ("photograph", "写真")],
                default="other",
                max_length=10,
                verbose_name="種類",
            ),
        ),
        migrations.AddField(
            model_name="project",
            name="history",
            field=models.TextField(
                blank=True,
                help_text="竣工、増改築、被災、補修を、1 行に 1 件ずつ。計算書に載ります。",
                max_length=8000,
                validators=[projects.display.glyphs.validate_printable],
                verbose_name="建物の沿革",
            ),
        ),
    ]
