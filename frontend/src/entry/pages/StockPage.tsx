import { dayShelf } from "../queries";
import { Records } from "../records/Records";
import { DayTab, type DayView } from "./DayTab";

export default function StockPage() {
  return <DayTab content={Stock} />;
}

function Stock({ dayId, day, known }: DayView) {
  return (
    <Records
      section="stock"
      entries={day.stock}
      known={known}
      shelf={dayShelf(dayId, "stock")}
      about="Stock is one good, such as rental bikes, to move from places that have some spare to places that need it. Most days have none."
    />
  );
}
