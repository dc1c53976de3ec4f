/** The ten objectives, in a dispatcher's words. */
import { formatDuration, formatKm, formatNumber, plural } from "../format";

export type Values = Record<string, number>;

export interface Objective {
  label: string;
  description: string;
  unit: "minutes" | "km" | "count" | "money" | "percent";
  maximised?: boolean;
  /** The name of the plan that is best at it. */
  best: string;
  /** How a rise and a fall are put. `#` stands for the amount. */
  changes: [rise: string, fall: string];
}

export const OBJECTIVES: Record<string, Objective> = {
  total_time: {
    label: "Total working time",
    description: "All drivers' hours added up.",
    unit: "minutes",
    best: "Fewest hours",
    changes: ["# more in total", "# less in total"],
  },
  balance: {
    label: "Spread between drivers",
    description: "How far a typical driver's day is from the average.",
    unit: "minutes",
    best: "Most even days",
    changes: ["# more spread", "# less spread"],
  },
  longest_route: {
    label: "Longest day",
    description: "The hours of the driver who works longest.",
    unit: "minutes",
    best: "Shortest longest day",
    changes: ["the longest day is # longer", "the longest day is # shorter"],
  },
  driving_time: {
    label: "Driving time",
    description: "Time on the road, without stops and waiting.",
    unit: "minutes",
    best: "Least driving",
    changes: ["# more driving", "# less driving"],
  },
  distance: {
    label: "Distance",
    description: "Kilometres driven by all vehicles.",
    unit: "km",
    best: "Shortest distance",
    changes: ["# more", "# less"],
  },
  vehicles: {
    label: "Vehicles",
    description: "How many vehicles go out.",
    unit: "count",
    best: "Fewest vehicles",
    changes: ["# more", "# fewer"],
  },
  lateness: {
    label: "Lateness",
    description: "Time past due, counted more for urgent orders.",
    unit: "minutes",
    best: "Most punctual",
    changes: ["# more lateness", "# less lateness"],
  },
  cost: {
    label: "Cost",
    description: "Fixed, hourly and per-kilometre costs of the vehicles.",
    unit: "money",
    best: "Cheapest",
    changes: ["costs # more", "costs # less"],
  },
  profit: {
    label: "Profit",
    description: "Rewards of the orders served, less the cost.",
    unit: "money",
    maximised: true,
    best: "Most profitable",
    changes: ["# more profit", "# less profit"],
  },
  unfairness: {
    label: "Unfairness",
    description: "How far drivers' shares of profit are from their shares of distance.",
    unit: "percent",
    best: "Fairest shares",
    changes: ["# more unfairness", "# less unfairness"],
  },
};

export function objective(name: string): Objective {
  return OBJECTIVES[name]!;
}

export function formatValue(name: string, value: number): string {
  switch (objective(name).unit) {
    case "minutes":
      return Math.abs(value) < 59.9 ? `${formatNumber(value, 1)} min` : formatDuration(value);
    case "km":
      return formatKm(value);
    case "percent":
      return `${formatNumber(value, Math.abs(value) < 1 ? 2 : 1)}%`;
    default:
      return formatNumber(value, Math.abs(value) < 100 ? 2 : 0);
  }
}

/** Positive when `a` is worse than `b`, negative when it is better. */
export function worseBy(name: string, a: number, b: number): number {
  return objective(name).maximised ? b - a : a - b;
}

/** Whether a plan is at least as good as the target in everything, or at least as bad. */
export function inTargetRegion(values: Values, target: Values): boolean {
  const gaps = Object.entries(target).map(([name, aim]) => worseBy(name, values[name]!, aim));
  return gaps.every((gap) => gap <= 0) || gaps.every((gap) => gap >= 0);
}

export function difference(values: Values, base: Values): Values {
  const shared = Object.keys(values).filter((name) => name in base);
  return Object.fromEntries(shared.map((name) => [name, values[name]! - base[name]!]));
}

/** `41 min more in total; the longest day is 1 h 20 min shorter`. Changes that round to 0 go. */
export function describeChange(change: Values): string {
  const phrases = Object.entries(change).flatMap(([name, delta]) => {
    const size = Math.abs(delta);
    if (formatValue(name, size) === formatValue(name, 0)) return [];
    const rounded = objective(name).unit === "minutes" && size >= 10 ? Math.round(size) : size;
    const amount = name === "vehicles" ? plural(size, "vehicle") : formatValue(name, rounded);
    return objective(name).changes[delta > 0 ? 0 : 1].replace("#", amount);
  });
  return phrases.join("; ") || "no change";
}
