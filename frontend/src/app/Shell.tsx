import "./shell.css";

import { Link, NavLink, Outlet } from "react-router";

import { AccountLink } from "../accounts/AccountLink";
import logo from "./logo.svg";
import { SECTIONS } from "./navigation";

export function Shell() {
  return (
    <div className="shell">
      <nav className="rail" aria-label="Main">
        <Link to="/" className="rail-logo">
          <img src={logo} alt="Fleetfront" width={32} height={32} />
        </Link>
        {SECTIONS.map(({ to, label, icon: Icon }) => (
          <NavLink key={to} to={to} className="rail-item">
            <Icon />
            {label}
          </NavLink>
        ))}
        <span className="grow" />
        <AccountLink />
      </nav>
      <main className="shell-main">
        <Outlet />
      </main>
    </div>
  );
}
