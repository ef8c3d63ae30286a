"""Drawings and photographs that go into a scheme's book."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from projects.models import Attachment, Picture
from projects.records import scheme_editing
from projects.views.access import Permit, scheme_for, user_of
from projects.views.pages import form_page, posted
from projects.views.scheme.forms import AttachmentForm


def add(request: HttpRequest, pk: int) -> HttpResponse:
    scheme, form = (
        scheme_for(request, pk, Permit.EDIT, retrofit=True),
        AttachmentForm(posted(request), request.FILES or None),
    )
    if not form.is_valid():
        return form_page(request, "図面・写真の添付", form, project=scheme.project, scheme=scheme, submit="添付する")
    given = form.cleaned_data
    scheme_editing.attach(scheme, user_of(request), given["title"], given["file"], given["kind"])
    return redirect(f"{scheme.get_absolute_url()}#attachments")


@require_POST
def remove(request: HttpRequest, pk: int) -> HttpResponse:
    attachment = get_object_or_404(Attachment, pk=pk)
    scheme = scheme_for(request, attachment.scheme_id, Permit.EDIT)
    scheme_editing.detach(attachment, user_of(request))
    return redirect(f"{scheme.get_absolute_url()}#attachments")


def picture(request: HttpRequest, pk: int, sha256: str) -> HttpResponse:
    scheme = scheme_for(request, pk)
    if not scheme.attachments.filter(picture=sha256).exists():
        frozen = scheme.revisions.values_list("snapshot__attachments", flat=True)
        if not any(each["picture"] == sha256 for attachments in frozen for each in attachments):
            raise Http404
    found = Picture.objects.get(pk=sha256)
    return HttpResponse(bytes(found.data), found.media_type, headers={"Cache-Control": "private, max-age=86400"})
