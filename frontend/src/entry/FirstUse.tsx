import { ArrowRight } from "lucide-react";

import { LinkButton } from "../ui";
import { Steps } from "./pages/Steps";

/** The way in, for as long as the company has no day of its own. */
export function FirstUse() {
  return (
    <section className="card stack">
      <div className="row">
        <div className="grow">
          <h2>Plan your first day</h2>
          <p className="muted">
            Say where your depot is and what you drive, and bring in your spreadsheet of orders. Or
            try a demo below.
          </p>
        </div>
        <LinkButton variant="primary" icon={ArrowRight} to="/start">
          Get started
        </LinkButton>
      </div>
      <Steps at={0} />
    </section>
  );
}
