import type { ReactElement } from "react";
import { Header, Menu, MenuItem, MenuSection, Popover, Text, type PopoverProps } from "react-aria-components";
import type { Anchored } from "./PopoverButton";
import type { ActionGroup } from "./menu-actions";

export default function MenuPopover({
  groups,
  label,
  placement = "bottom end",
  anchor,
  onClose,
}: Anchored & { groups: ActionGroup[]; label: string; placement?: PopoverProps["placement"] }): ReactElement {
  return (
    <Popover
      className="popover"
      placement={placement}
      aria-label={label}
      triggerRef={anchor}
      isOpen
      onOpenChange={onClose}
    >
      <Menu className="menu" aria-label={label} autoFocus="first" shouldFocusWrap onClose={onClose}>
        {groups.map(({ title, layout, actions }, at) => (
          <MenuSection key={at} className="menu-section" data-layout={layout}>
            {title && <Header className="menu-title">{title}</Header>}
            {actions.map((action) => (
              <MenuItem
                key={action.label}
                className="menu-item"
                textValue={action.label}
                isDisabled={action.isDisabled}
                data-current={action.isCurrent}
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
  );
}
