/** The design system. Tokens and layout helpers are in base.css. */
import "./controls.css";
import "./surfaces.css";

export { Button, IconButton, LinkButton } from "./Button";
export { ConfirmDialog, Dialog } from "./Dialog";
export { Checkbox, Field, SelectField, TextField } from "./Field";
export { Badge, ErrorNotice, FaultList, Notice, type Tone } from "./Notice";
export { Page } from "./Page";
export { EmptyState, ErrorState, Loaded, Loading, ProgressBar, Spinner } from "./States";
export { type Column, Table } from "./Table";
export { NavTabs, Tabs } from "./Tabs";
export { toast, Toasts } from "./Toasts";
