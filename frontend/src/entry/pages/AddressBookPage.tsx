import { useMutation } from "@tanstack/react-query";
import { FileSpreadsheet } from "lucide-react";
import { Navigate, useParams } from "react-router";

import { formatNumber, plural } from "../../format";
import { LinkButton, Loaded, NavTabs, Notice, Page } from "../../ui";
import { BOOK_KINDS, type BookKind, capitalised, type Entry, hasPosition, keyOf } from "../entries";
import { FindAddresses } from "../FindAddresses";
import { bookShelf, placeInBook, useBook } from "../queries";
import { Records } from "../records/Records";

const ABOUT: Record<BookKind, string> = {
  depots: "A depot is where vehicles load, leave from and return to.",
  clients: "Clients are the places that you deliver to. Importing orders adds their clients too.",
  lockers: "A parcel locker takes orders in place of a client, as long as it has room.",
  vehicles: "Vehicles work on every new day. Each day can leave some out, or change their shifts.",
};

export default function AddressBookPage() {
  const asked = useParams().kind;
  const kind = BOOK_KINDS.find((known) => known === asked);
  const book = useBook();
  if (!kind) return <Navigate replace to="/address-book/clients" />;
  const tabs = BOOK_KINDS.map((each) => ({
    to: `/address-book/${each}`,
    label: `${capitalised(each)}${book.data ? ` (${formatNumber(book.data[each].length)})` : ""}`,
  }));
  const importing = (
    <LinkButton icon={FileSpreadsheet} to={`/address-book/${kind}/import`}>
      Import a spreadsheet
    </LinkButton>
  );
  return (
    <Page title="Address book">
      <NavTabs label="Address book" tabs={tabs} />
      <Loaded query={book}>
        {(known) => (
          <>
            <Unplaced
              kind={kind}
              places={known[kind].filter((place) => place.address && !hasPosition(place))}
            />
            <Records
              key={kind}
              section={kind}
              entries={known[kind]}
              known={known}
              shelf={bookShelf(kind)}
              about={ABOUT[kind]}
              actions={importing}
            />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Unplaced({ kind, places }: { kind: BookKind; places: Entry[] }) {
  const save = useMutation({ mutationFn: (placed: Entry[]) => placeInBook(kind, placed) });
  if (places.length === 0) return null;
  const find = (
    <FindAddresses
      places={places}
      onFound={(pins) =>
        save.mutate(places.filter((p) => pins[keyOf(p)]).map((p) => ({ ...p, ...pins[keyOf(p)] })))
      }
    />
  );
  return (
    <Notice tone="warning" action={find}>
      {plural(places.length, "place has", "places have")} an address but no position yet.
    </Notice>
  );
}
