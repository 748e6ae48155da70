import type { ReactElement, ReactNode } from "react";
import {
  Button,
  Header,
  Menu,
  MenuItem,
  MenuSection,
  MenuTrigger,
  Popover,
  Text,
} from "react-aria-components";

export interface Action {
  label: string;
  detail?: string;
  isDisabled?: boolean;
  run(): unknown;
}

export interface ActionGroup {
  title?: string;
  actions: Action[];
}

interface Props {
  /** For a button that shows only an icon. */
  label?: string;
  className?: string;
  groups: ActionGroup[];
  children: ReactNode;
}

export function ActionMenu({ label, className = "button", groups, children }: Props): ReactElement {
  return (
    <MenuTrigger>
      <Button className={className} aria-label={label}>
        {children}
      </Button>
      <Popover className="popover" placement="bottom end">
        <Menu className="menu">
          {groups.map(({ title, actions }, at) => (
            <MenuSection key={at} className="menu-section">
              {title && <Header className="menu-title">{title}</Header>}
              {actions.map((action) => (
                <MenuItem
                  key={action.label}
                  className="menu-item"
                  textValue={action.label}
                  isDisabled={action.isDisabled}
                  onAction={() => void action.run()}
                >
                  <Text slot="label">{action.label}</Text>
                  {action.detail && <Text slot="description">{action.detail}</Text>}
                </MenuItem>
              ))}
            </MenuSection>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
