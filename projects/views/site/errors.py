from django.http import HttpRequest, HttpResponse
from django.shortcuts import render


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    if "HX-Request" in request.headers:
        return HttpResponse(status=401)  # the page offers to sign in again, and keeps what was typed
    text = "ページの有効期限が切れました。ブラウザーで前のページに戻り、入力を控えてから読み込み直してください。"
    return render(request, "403.html", {"exception": text}, status=403)
