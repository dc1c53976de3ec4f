"""Importing spreadsheets. The server keeps nothing between a preview and the import."""

from typing import Annotated

from fastapi import APIRouter, Depends, Form, Query, Response, UploadFile

from fleetfront.api.deps import Db, StoredDay
from fleetfront.entry.imports import ImportChoices, Imported, Upload, read_import, run_import
from fleetfront.entry.matrices import ImportedMatrix, import_matrix
from fleetfront.entry.preview import Preview, preview_of
from fleetfront.sheets import Kind
from fleetfront.sheets.files.grid import MAX_BYTES
from fleetfront.sheets.template import template
from fleetfront.store.base import MAX_ID
from fleetfront.store.days import get_day

router = APIRouter(tags=["spreadsheets"])

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def _upload(
    session: Db,
    kind: Kind,
    file: UploadFile,
    choices: Annotated[str, Form(description="JSON: the `choices` of a preview, changed.")] = "{}",
    day_id: Annotated[
        int | None, Query(ge=0, le=MAX_ID, description="The day for the orders or vehicles.")
    ] = None,
) -> Upload:
    day = None if day_id is None else get_day(session, day_id)
    return Upload(file.file.read(MAX_BYTES + 1), kind, day, ImportChoices.read(choices))


Uploaded = Annotated[Upload, Depends(_upload)]


@router.post("/imports/{kind}/preview")
def preview_sheet(session: Db, upload: Uploaded) -> Preview:
    """How a CSV, TSV, XLSX, XLS or ODS file would be read. Nothing is stored."""
    return preview_of(read_import(session, upload))


@router.post("/imports/{kind}")
def import_sheet(session: Db, upload: Uploaded) -> Imported:
    """Store every row that is not set aside, or, if any has an error, nothing (422)."""
    return run_import(session, upload)


@router.get(
    "/imports/{kind}/template", response_class=Response, responses={200: {"content": {_XLSX: {}}}}
)
def download_template(kind: Kind) -> Response:
    disposition = f'attachment; filename="{kind}-template.xlsx"'
    return Response(template(kind), media_type=_XLSX, headers={"Content-Disposition": disposition})


@router.post("/days/{day_id}/matrix")
def import_travel_matrix(
    session: Db, day: StoredDay, minutes: UploadFile, km: UploadFile | None = None
) -> ImportedMatrix:
    """Make the day travel by these tables, which have places' ids in their first row and column."""
    return import_matrix(session, day, minutes.file.read(), km.file.read() if km else None)
