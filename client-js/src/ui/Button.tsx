import type { TablerIcon } from "@tabler/icons-react";
import type { ReactNode } from "react";
import {
  Button as AriaButton,
  type ButtonProps,
  Tooltip,
  TooltipTrigger,
} from "react-aria-components";

interface Props extends Omit<ButtonProps, "children"> {
  readonly variant?: "primary" | "outline" | "quiet" | "danger";
  readonly icon?: TablerIcon;
  readonly children?: ReactNode;
}

export function Button({ variant = "outline", icon: Icon, children, ...props }: Props) {
  return (
    <AriaButton className="button" data-variant={variant} {...props}>
      {Icon && <Icon aria-hidden size={16} />}
      {children && <span>{children}</span>}
    </AriaButton>
  );
}

export function IconButton({ label, ...props }: Props & { readonly label: string }) {
  return (
    <TooltipTrigger delay={500}>
      <Button variant="quiet" aria-label={label} data-icon-only {...props} />
      <Tooltip className="tooltip" offset={6}>
        {label}
      </Tooltip>
    </TooltipTrigger>
  );
}
