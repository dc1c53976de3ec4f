"""Who may call a route.

Reading needs a viewer and anything else a dispatcher, unless the route passes one of the
constants below as its `openapi_extra`. So a new route is closed until it says otherwise.
"""

from typing import Any

PUBLIC: dict[str, Any] = {"x-role": "public"}
VIEWER: dict[str, Any] = {"x-role": "viewer"}
ADMIN: dict[str, Any] = {"x-role": "admin"}
