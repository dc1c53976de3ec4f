import { MapPinned } from "lucide-react";
import { useState } from "react";

import { ForDispatchers } from "../accounts/ForDispatchers";
import { AddressReview } from "../streets/AddressReview";
import type { Pin } from "../streets/matches";
import type { AddressRow } from "../streets/ReviewPanel";
import { Button, Dialog } from "../ui";
import { hasPosition, placesOf } from "./entries";
import { useBook } from "./queries";

interface FindProps {
  places: { id?: string; name?: string | null; address?: string | null }[];
  onFound: (pins: Record<string, Pin>) => void;
}

/** A button that looks up these places' addresses, and has the doubtful ones reviewed. */
export function FindAddresses({ places, onFound }: FindProps) {
  const [rows, setRows] = useState<AddressRow[] | null>(null);
  const open = () =>
    setRows(
      places.map(({ id = "", name, address }) => ({ id, name, address: address ?? name ?? id })),
    );
  const book = useBook().data;
  const home = book ? placesOf(book).filter(hasPosition) : [];
  const close = () => setRows(null);
  return (
    <ForDispatchers>
      <Button compact variant="primary" icon={MapPinned} onClick={open}>
        Find on the map
      </Button>
      {rows && (
        <Dialog wide title="Find addresses" onClose={close}>
          <AddressReview
            rows={rows}
            home={home}
            onCancel={close}
            onDone={(pins) => {
              close();
              onFound(pins);
            }}
          />
        </Dialog>
      )}
    </ForDispatchers>
  );
}
