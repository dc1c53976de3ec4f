import { useMutation } from "@tanstack/react-query";
import { FileSpreadsheet } from "lucide-react";
import { useState } from "react";
import { Link, useNavigate } from "react-router";

import { Button, LinkButton, Loaded, Page, TextField } from "../../ui";
import { createDay, today } from "../DayDialogs";
import type { Entry, Known } from "../entries";
import { bookShelf, useBook } from "../queries";
import { RecordFields } from "../records/RecordFields";
import { blank } from "../records/Records";
import { FIELDS } from "../records/sections";
import { useRecordForm } from "../records/useRecordForm";
import { Steps } from "./Steps";

const QUESTIONS = {
  depots: [
    "Where do your vehicles leave from?",
    "Click the map, paste coordinates, or just give the address.",
  ],
  vehicles: [
    "What do you deliver with?",
    "One kind of vehicle is enough for now. Others can be added later.",
  ],
};

/** First use. The step follows from what the address book has, so leaving and coming back works. */
export default function StartPage() {
  const query = useBook();
  return (
    <Page title="Set up your first day">
      <Loaded query={query}>
        {(book) => {
          const missing = (["depots", "vehicles"] as const).find((kind) => book[kind].length === 0);
          return (
            <div className="entry-start stack">
              <Steps at={{ depots: 0, vehicles: 1, orders: 2 }[missing ?? "orders"]} />
              {missing ? <RecordStep key={missing} kind={missing} book={book} /> : <OrdersStep />}
            </div>
          );
        }}
      </Loaded>
    </Page>
  );
}

function RecordStep({ kind, book }: { kind: keyof typeof QUESTIONS; book: Known }) {
  const [question, advice] = QUESTIONS[kind];
  const entry: Entry =
    kind === "depots" ? { name: "Main depot" } : { id: "van", ...blank(kind, book) };
  const fields = FIELDS[kind].filter(
    ({ key, group }) => kind === "vehicles" || (!group && key !== "id"),
  );
  const form = useRecordForm({
    section: kind,
    fields,
    entry,
    isNew: true,
    known: book,
    shelf: bookShelf(kind),
  });
  const isBlank = kind === "depots" && form.draft.lat == null && !form.draft.address;
  return (
    <section className="card stack">
      <div>
        <h2>{question}</h2>
        <p className="muted">{advice}</p>
      </div>
      <RecordFields form={form} />
      <div className="row">
        <LinkButton
          variant="ghost"
          icon={FileSpreadsheet}
          to={`/address-book/${kind}/import?start`}
        >
          Import them from a spreadsheet instead
        </LinkButton>
        <span className="grow" />
        <Button
          variant="primary"
          busy={form.busy}
          disabled={isBlank && form.isReadable}
          onClick={form.submit}
        >
          Next
        </Button>
      </div>
    </section>
  );
}

function OrdersStep() {
  const [date, setDate] = useState(today);
  const navigate = useNavigate();
  const create = useMutation({
    mutationFn: async (page: string) => {
      const day = await createDay({ name: null, date: date || null });
      await navigate(`/days/${day.id}/${page}`);
    },
  });
  return (
    <section className="card stack">
      <div>
        <h2>Which day are the orders for?</h2>
        <p className="muted">
          Your depot and vehicles are in the <Link to="/address-book/vehicles">address book</Link>,
          ready for every day.
        </p>
      </div>
      <div className="row">
        <TextField
          type="date"
          label="Date"
          value={date}
          onChange={({ target }) => setDate(target.value)}
        />
      </div>
      <div className="row">
        <Button variant="ghost" disabled={create.isPending} onClick={() => create.mutate("orders")}>
          Type the orders in instead
        </Button>
        <span className="grow" />
        <Button
          variant="primary"
          icon={FileSpreadsheet}
          busy={create.isPending}
          onClick={() => create.mutate("orders/import?start")}
        >
          Import a spreadsheet
        </Button>
      </div>
    </section>
  );
}
