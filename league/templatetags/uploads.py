"""The limits on an upload, for the script that checks files before they are sent."""

from django import template
from django.utils.html import json_script

from league.importer.common import limits

register = template.Library()


@register.simple_tag
def upload_limits() -> str:
    stated = {
        "files": {"most": limits.FILES, "refusal": limits.TOO_MANY_FILES},
        "fileBytes": {"most": limits.FILE_BYTES, "refusal": limits.FILE_TOO_LARGE},
        "pastedBytes": {"most": limits.FILE_BYTES, "refusal": limits.PASTE_TOO_LARGE},
        "totalBytes": {"most": limits.UPLOAD_BYTES, "refusal": limits.UPLOAD_TOO_LARGE},
    }
    return json_script(stated, "upload-limits")
