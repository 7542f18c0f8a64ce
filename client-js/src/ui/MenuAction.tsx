import type { TablerIcon } from "@tabler/icons-react";
import { MenuItem, type MenuItemProps } from "react-aria-components";

interface Props extends Omit<MenuItemProps, "children"> {
  readonly icon: TablerIcon;
  readonly children: string;
}

export function MenuAction({ icon: Icon, children, ...props }: Props) {
  return (
    <MenuItem className="menu-item" textValue={children} {...props}>
      <Icon aria-hidden size={16} />
      {children}
    </MenuItem>
  );
}
