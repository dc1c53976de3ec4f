"""Failures that the user can act on. The API, the jobs and the command line all report them."""

from collections.abc import Iterable

from fleetfront_solver.model.faults import DayError, Fault


class AppError(Exception):
    """A refusal, with a message for the user, a stable `code` and the HTTP status that suits it."""

    status = 400
    code = "bad_request"

    def __init__(
        self, message: str, *, code: str | None = None, faults: Iterable[Fault] = ()
    ) -> None:
        super().__init__(message)
        self.code = code or self.code
        self.faults = list(faults)


class NotSignedIn(AppError):
    status = 401
    code = "not_signed_in"


class Forbidden(AppError):
    status = 403
    code = "forbidden"


class NotFound(AppError):
    status = 404
    code = "not_found"


class Conflict(AppError):
    status = 409
    code = "conflict"


class TooLarge(AppError):
    status = 413
    code = "too_large"


class Invalid(AppError):
    status = 422
    code = "invalid"


class TooMany(AppError):
    status = 429
    code = "too_many"


class Unavailable(AppError):
    status = 503
    code = "unavailable"


def as_app_error(error: AppError | DayError) -> AppError:
    """The solver's errors in the backend's terms. Faults that share a code lend it to the whole."""
    if isinstance(error, AppError):
        return error
    codes = {fault.code for fault in error.faults}
    return Invalid(str(error), code=codes.pop() if len(codes) == 1 else None, faults=error.faults)
