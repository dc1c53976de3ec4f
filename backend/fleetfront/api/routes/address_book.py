"""Create, read, update and delete for depots, clients, lockers and vehicles."""

from typing import Annotated, Any

from fastapi import APIRouter, Body, Path, Query

from fleetfront.api.deps import Db, Paged
from fleetfront.entry import address_book
from fleetfront.store.paging import Page
from fleetfront.store.records import BOOK, Record
from fleetfront_solver.model.limits import MAX_PLACES

router = APIRouter(tags=["address book"])

_WITHOUT_NUL = r"^[^\x00]*$"
Key = Annotated[str, Path(pattern=_WITHOUT_NUL, description="The record's id.")]
RecordBody = Annotated[dict[str, Any], Body(description="The record, as a day file holds it.")]
RecordsBody = Annotated[list[dict[str, Any]], Body(max_length=MAX_PLACES)]
Search = Annotated[str, Query(pattern=_WITHOUT_NUL, description="Part of an id, name or address.")]
LeaveCopies = Annotated[
    bool, Query(description="Delete it although days use it. They keep a copy.")
]


def _add_routes(kind: str) -> None:
    noun = kind.removesuffix("s")
    one = f"/{kind}/{{key:path}}"  # An id may hold a slash.

    @router.get(f"/{kind}", name=f"list_{kind}")
    def list_records(session: Db, paging: Paged, search: Search = "") -> Page[Record]:
        return address_book.list_records(session, kind, search, paging)

    @router.post(f"/{kind}", name=f"add_{noun}", status_code=201)
    def add_record(session: Db, record: RecordBody) -> Record:
        return address_book.add_record(session, kind, record)

    @router.put(f"/{kind}", name=f"replace_{kind}", status_code=204)
    def replace_records(session: Db, records: RecordsBody) -> None:
        """Replace several records, all or none. The others stay as they are."""
        address_book.replace_records(session, kind, records)

    @router.get(one, name=f"read_{noun}")
    def read_record(session: Db, key: Key) -> Record:
        return address_book.get_row(session, kind, key).to_record()

    @router.put(one, name=f"replace_{noun}")
    def replace_record(session: Db, key: Key, record: RecordBody) -> Record:
        """The plans of the days that use it are marked out of date."""
        return address_book.replace_record(session, kind, key, record)

    @router.delete(one, name=f"delete_{noun}", status_code=204)
    def delete_record(session: Db, key: Key, leave_copies: LeaveCopies = False) -> None:
        """409, saying what uses it, if anything does."""
        address_book.delete_record(session, kind, key, leave_copies)


for _kind in BOOK:
    _add_routes(_kind)
