import "../entry.css";

const STEPS = ["Depot", "Vehicles", "Orders", "Plan"];

/** How far first use has come. `at` counts from 0. */
export function Steps({ at }: { at: number }) {
  return (
    <ol className="plain-list entry-steps" aria-label="Steps to your first plan">
      {STEPS.map((step, index) => (
        <li
          key={step}
          className={index < at ? "done" : undefined}
          aria-current={index === at ? "step" : undefined}
        >
          {index + 1}. {step}
        </li>
      ))}
    </ol>
  );
}
