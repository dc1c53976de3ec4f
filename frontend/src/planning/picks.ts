/** The plans of a front that deserve a name. */
import { objective, type Values, worseBy } from "./objectives";

export interface Pick {
  id: number;
  names: string[];
  values: Values;
  /** The pick that this one's price is stated against. */
  against?: Pick;
}

interface Front {
  objectives: string[];
  recommended?: number | null;
  plans: { id: number; values: Values }[];
}

export const RECOMMENDED = "Recommended";

/** The compromise, then the best plan for each objective. A plan with several names comes once. */
export function namePicks({ objectives, recommended, plans }: Front): Pick[] {
  const picks = new Map<number, Pick>();
  function add(name: string, plan: Front["plans"][number] | undefined) {
    if (!plan) return;
    const pick = picks.get(plan.id) ?? { id: plan.id, names: [], values: plan.values };
    pick.names.push(name);
    picks.set(plan.id, pick);
  }
  add(
    RECOMMENDED,
    plans.find((plan) => plan.id === recommended),
  );
  for (const name of objectives) {
    const ranked = plans.toSorted((a, b) => worseBy(name, a.values[name]!, b.values[name]!));
    add(objective(name).best, ranked[0]);
  }
  const [first, ...others] = picks.values();
  if (first) first.against = others[0];
  for (const pick of others) pick.against = first;
  return [...picks.values()];
}
