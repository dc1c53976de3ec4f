"""Every error response, in one format."""

import logging
from collections.abc import Mapping
from typing import Any

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from pydantic import BaseModel
from sqlalchemy.exc import DataError, IntegrityError, OperationalError
from sqlalchemy.orm.exc import ObjectDeletedError, StaleDataError
from starlette.exceptions import HTTPException

from fleetfront.errors import AppError, Conflict, Invalid, Unavailable, as_app_error
from fleetfront_solver import DayError, Fault

log = logging.getLogger(__name__)

_MOST_FAULTS = 200
_CODES = {404: "not_found", 405: "method_not_allowed", 413: "too_large", 422: "invalid"}


class ErrorBody(BaseModel):
    """`detail` is for people, `code` for programs, and `faults` names each record and field."""

    detail: str
    code: str
    faults: list[Fault]


ERROR_RESPONSES: dict[int | str, dict[str, Any]] = {
    "4XX": {"model": ErrorBody, "description": "Refused"},
    422: {"model": ErrorBody, "description": "Bad input"},
}


def error_response(error: AppError, headers: Mapping[str, str] | None = None) -> JSONResponse:
    body = ErrorBody(detail=str(error), code=error.code, faults=error.faults)
    return JSONResponse(body.model_dump(mode="json"), error.status, headers)


def handle_errors(app: FastAPI) -> None:
    @app.exception_handler(AppError)
    @app.exception_handler(DayError)
    async def refused(_: Request, error: AppError | DayError) -> JSONResponse:
        return error_response(as_app_error(error))

    @app.exception_handler(RequestValidationError)
    async def malformed(_: Request, error: RequestValidationError) -> JSONResponse:
        faults = [_fault(detail) for detail in error.errors()[:_MOST_FAULTS]]
        return error_response(Invalid(str(DayError(faults)), faults=faults))

    @app.exception_handler(HTTPException)
    async def framework(_: Request, error: HTTPException) -> JSONResponse:
        if isinstance(error.__cause__, AppError):
            return error_response(error.__cause__)
        refusal = AppError(str(error.detail), code=_CODES.get(error.status_code))
        refusal.status = error.status_code
        return error_response(refusal, error.headers)

    @app.exception_handler(IntegrityError)
    @app.exception_handler(StaleDataError)
    @app.exception_handler(ObjectDeletedError)
    async def raced(request: Request, error: Exception) -> JSONResponse:
        log.warning("%s %s lost a race: %s", request.method, request.url.path, type(error).__name__)
        return error_response(Conflict("This was changed at the same moment. Reload and retry."))

    @app.exception_handler(DataError)
    async def unstorable(_: Request, error: DataError) -> JSONResponse:
        cause = str(error.orig).partition("\n")[0]
        return error_response(Invalid(f"A value cannot be stored: {cause}."))

    @app.exception_handler(OperationalError)
    async def no_database(_: Request, error: OperationalError) -> JSONResponse:
        log.error("The database failed: %s", error.orig)
        return error_response(Unavailable("The database does not answer. Try again shortly."))

    @app.exception_handler(Exception)
    async def crashed(_: Request, error: Exception) -> JSONResponse:
        failure = AppError("The server failed. Its log has the cause.", code="internal")
        failure.status = 500
        return error_response(failure)


def _fault(detail: dict[str, Any]) -> Fault:
    part, *path = detail["loc"]
    if detail["type"] == "json_invalid":
        message = f"This is not JSON: {detail['ctx']['error']} at character {path[0]}."
        return Fault(part, "", message, "bad_json")
    return Fault(part, ".".join(map(str, path)), detail["msg"], detail["type"])
