import type { KeyboardEvent, ReactNode } from "react";
import { NavLink } from "react-router";

interface TabsProps<Key> {
  label: string;
  tabs: { key: Key; label: ReactNode }[];
  value: Key;
  onChange: (key: Key) => void;
}

/** Tabs that switch a panel within a page. The arrow keys move between them. */
export function Tabs<Key extends string>({ label, tabs, value, onChange }: TabsProps<Key>) {
  function step(event: KeyboardEvent<HTMLElement>, index: number) {
    const next = index + ({ ArrowLeft: -1, ArrowRight: 1 }[event.key] ?? NaN);
    if (!tabs[next]) return;
    event.preventDefault();
    onChange(tabs[next].key);
    (event.currentTarget.parentElement!.children[next] as HTMLElement).focus();
  }
  return (
    <div className="tabs" role="tablist" aria-label={label}>
      {tabs.map((tab, index) => (
        <button
          key={tab.key}
          type="button"
          role="tab"
          className="tab"
          aria-selected={tab.key === value}
          tabIndex={tab.key === value ? 0 : -1}
          onClick={() => onChange(tab.key)}
          onKeyDown={(event) => step(event, index)}
        >
          {tab.label}
        </button>
      ))}
    </div>
  );
}

/** Tabs that are addresses. */
export function NavTabs(props: { label: string; tabs: { to: string; label: ReactNode }[] }) {
  return (
    <nav className="tabs" aria-label={props.label}>
      {props.tabs.map((tab) => (
        <NavLink key={tab.to} to={tab.to} end={tab.to === "."} className="tab">
          {tab.label}
        </NavLink>
      ))}
    </nav>
  );
}
