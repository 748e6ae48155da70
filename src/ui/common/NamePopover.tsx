import { type ReactElement, useState } from "react";
import { Dialog, ListBox, ListBoxItem, Popover } from "react-aria-components";
import { countOf } from "../../engine/wording";
import { Icon } from "./Icon";
import type { NameChoice } from "./NamePicker";
import type { Anchored } from "./PopoverButton";

const MOST_LISTED = 150;

export default function NamePopover({
  label,
  options,
  chosen,
  onChange,
  anchor,
  onClose,
}: NameChoice & Anchored): ReactElement {
  const [search, setSearch] = useState("");
  const matches = options.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()));
  const together = matches.filter((option) => !option.standsAlone).map((option) => option.name);
  return (
    <Popover className="popover" placement="bottom start" triggerRef={anchor} isOpen onOpenChange={onClose}>
      <Dialog className="picker" aria-label={label}>
        {options.length > 8 && (
          <input
            className="input"
            type="search"
            aria-label="Search"
            placeholder="Search"
            value={search}
            onChange={(event) => setSearch(event.target.value)}
          />
        )}
        <ListBox
          className="menu"
          aria-label={label}
          selectionMode="multiple"
          escapeKeyBehavior="none"
          selectedKeys={chosen}
          onSelectionChange={(keys) => onChange(keys === "all" ? together : [...keys].map(String))}
          renderEmptyState={() => <p className="muted">No column suits.</p>}
        >
          {matches.slice(0, MOST_LISTED).map(({ name, detail }) => (
            <ListBoxItem key={name} id={name} textValue={name} className="menu-item picker-item">
              <Icon name="check" />
              <span>{name}</span>
              <span className="muted">{detail}</span>
            </ListBoxItem>
          ))}
        </ListBox>
        {matches.length > MOST_LISTED && (
          <p className="muted">Search to see {countOf(matches.length - MOST_LISTED, "other")}.</p>
        )}
        <div className="row">
          <button className="link" onClick={() => onChange([...new Set([...chosen, ...together])])}>
            {search ? "All matches" : "All"}
          </button>
          <button className="link" onClick={() => onChange([])}>
            None
          </button>
        </div>
      </Dialog>
    </Popover>
  );
}
