"""`{{ form }}` and `{{ form.name.as_field_group }}` draw fields the same way on every page."""

from django.forms.renderers import TemplatesSetting


class Renderer(TemplatesSetting):
    form_template_name = "parts/form.html"
    field_template_name = "parts/field.html"
