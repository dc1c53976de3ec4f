import type { LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";
import { Link, type LinkProps } from "react-router";

interface Look {
  variant?: "primary" | "secondary" | "ghost" | "danger";
  compact?: boolean;
  icon?: LucideIcon;
}

type ButtonProps = Look & ComponentProps<"button"> & { busy?: boolean };

function classes({ variant = "secondary", compact }: Look, extra = ""): string {
  return `button ${variant} ${compact ? "compact" : ""} ${extra}`;
}

/** While `busy`, it shows a spinner and takes no clicks. */
export function Button(props: ButtonProps) {
  const { variant, compact, icon: Icon, busy, disabled, className, children, ...rest } = props;
  return (
    <button
      type="button"
      className={classes({ variant, compact }, className)}
      disabled={disabled || busy}
      {...rest}
    >
      {busy ? <span className="spinner" /> : Icon && <Icon />}
      {children}
    </button>
  );
}

/** A button that shows only its icon; `label` is its name and its tooltip. */
export function IconButton({ label, ...rest }: ButtonProps & { icon: LucideIcon; label: string }) {
  return (
    <Button variant="ghost" className="icon-only" aria-label={label} title={label} {...rest} />
  );
}

export function LinkButton({ variant, compact, icon: Icon, children, ...rest }: Look & LinkProps) {
  return (
    <Link className={classes({ variant, compact })} {...rest}>
      {Icon && <Icon />}
      {children}
    </Link>
  );
}
