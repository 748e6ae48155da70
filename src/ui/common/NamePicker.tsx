import { type ReactElement, type ReactNode, useState } from "react";
import { Button, Dialog, DialogTrigger, ListBox, ListBoxItem, Popover } from "react-aria-components";
import { countOf } from "../../engine/wording";
import { Icon } from "./Icon";

const MOST_LISTED = 150;

interface Props {
  label: string;
  options: readonly { name: string; detail?: string; standsAlone?: boolean }[];
  chosen: readonly string[];
  onChange(chosen: string[]): void;
  className: string;
  children: ReactNode;
}

function Choices({ label, options, chosen, onChange }: Omit<Props, "className" | "children">): ReactElement {
  const [search, setSearch] = useState("");
  const matches = options.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()));
  const together = matches.filter((option) => !option.standsAlone).map((option) => option.name);
  return (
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
  );
}

/** A button that opens a searchable list in which any number of names can be ticked. */
export function NamePicker({ className, children, ...choices }: Props): ReactElement {
  return (
    <DialogTrigger>
      <Button className={className} aria-label={choices.label}>
        {children}
      </Button>
      <Popover className="popover" placement="bottom start">
        <Choices {...choices} />
      </Popover>
    </DialogTrigger>
  );
}
