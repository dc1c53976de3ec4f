import { CircleUser } from "lucide-react";
import { NavLink } from "react-router";

import { useIdentity } from "./identity";

/** The foot of the side bar. */
export function AccountLink() {
  const identity = useIdentity().data;
  return (
    <NavLink to="/account" className="rail-item account-link">
      <CircleUser />
      <span className="truncate">{identity?.name ?? "Accounts"}</span>
      {identity?.role === "viewer" && <span>View only</span>}
    </NavLink>
  );
}
