"""The interactive documentation at /docs: Swagger UI from a package, with nothing from a CDN."""

from importlib.resources import files

from fastapi import FastAPI, Response
from fastapi.responses import HTMLResponse, JSONResponse, RedirectResponse
from fastapi.staticfiles import StaticFiles

from fleetfront.api.access import CSRF_COOKIE, CSRF_HEADER

_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>Fleetfront API</title>
<link rel="stylesheet" href="/docs/files/swagger-ui.css">
<div id="docs"></div>
<script src="/docs/files/swagger-ui-bundle.js"></script>
<script src="/docs/start.js"></script>
</html>
"""


def add_to(app: FastAPI) -> None:
    start = f"""SwaggerUIBundle({{
  url: "{app.openapi_url}",
  dom_id: "#docs",
  validatorUrl: null,
  requestInterceptor(request) {{
    const csrf = document.cookie.match(/{CSRF_COOKIE}=(\\w+)/);
    if (csrf) request.headers["{CSRF_HEADER}"] = csrf[1];
    return request;
  }},
}});
"""
    app.add_route("/docs", lambda _: HTMLResponse(_PAGE))
    app.add_route("/docs/start.js", lambda _: Response(start, media_type="text/javascript"))
    app.add_route("/api/v1/docs", lambda _: RedirectResponse("/docs"))
    app.add_route("/openapi.json", lambda _: JSONResponse(app.openapi()))
    app.mount("/docs/files", StaticFiles(directory=str(files("fastapi_swagger") / "resources")))
