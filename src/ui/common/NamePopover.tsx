import { type ReactElement, useState } from "react";
import { Dialog, Header, ListBox, ListBoxItem, ListBoxSection, Popover } from "react-aria-components";
import { countOf } from "../../engine/wording";
import { Icon } from "./Icon";
import type { Anchored } from "./PopoverButton";
import type { NameChoice, NameOption } from "./name-choice";

const MOST_LISTED = 200;

function itemOf({ name, detail, needs }: NameOption): ReactElement {
  return (
    <ListBoxItem
      key={name}
      id={name}
      textValue={name}
      className="menu-item picker-item"
      isDisabled={needs === "other type"}
      data-unsuitable={needs !== undefined}
    >
      <Icon name="check" />
      <span>{name}</span>
      <span className="muted">{detail}</span>
    </ListBoxItem>
  );
}

export default function NamePopover({
  label,
  options,
  groups = [],
  chosen,
  onChange,
  anchor,
  onClose,
}: NameChoice & Anchored): ReactElement {
  const [search, setSearch] = useState("");
  // The list's own selection knows where a Shift-click range starts. It also stands in until a change has been made.
  const [latest, setLatest] = useState<{ keys: Set<string>; isApplied: boolean }>();
  const isSame = latest?.keys.size === chosen.length && chosen.every((name) => latest.keys.has(name));
  const selected = latest && (isSame || !latest.isApplied) ? latest.keys : new Set(chosen);
  const choose = async (keys: Set<string>): Promise<void> => {
    setLatest({ keys, isApplied: false });
    await onChange([...keys]);
    setLatest((now) => (now?.keys === keys ? { keys, isApplied: true } : now));
  };

  const matches = options.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()));
  const suitable = matches.filter(({ needs }) => !needs);
  const others = matches.filter(({ needs }) => needs).slice(0, Math.max(0, MOST_LISTED - suitable.length));
  const together = suitable.filter((option) => !option.standsAlone).map((option) => option.name);
  const refused = new Set(
    options.filter(({ needs, standsAlone }) => standsAlone || needs === "other type").map(({ name }) => name),
  );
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
        <div className="picker-groups">
          {groups.map((group) => {
            const names = group.names.filter((name) => !refused.has(name));
            return (
              <button
                key={group.label}
                className="link"
                disabled={names.length === 0}
                title={countOf(names.length, "feature")}
                onClick={() => void choose(new Set(names))}
              >
                {group.label}
              </button>
            );
          })}
          <button className="link" onClick={() => void choose(new Set([...selected, ...together]))}>
            {search ? "All matches" : "All"}
          </button>
          <button className="link" onClick={() => void choose(new Set())}>
            None
          </button>
        </div>
        <ListBox
          className="menu"
          aria-label={label}
          selectionMode="multiple"
          escapeKeyBehavior="none"
          selectedKeys={selected}
          onSelectionChange={(keys) =>
            void choose(keys === "all" ? new Set(together) : (keys as Set<string>))
          }
          renderEmptyState={() => <p className="muted">No column matches.</p>}
        >
          {suitable.slice(0, MOST_LISTED).map(itemOf)}
          {others.length > 0 && (
            <ListBoxSection>
              <Header className="menu-title">Not suitable as they are</Header>
              {others.map(itemOf)}
            </ListBoxSection>
          )}
        </ListBox>
        {matches.length > MOST_LISTED && (
          <p className="muted">Search to see {countOf(matches.length - MOST_LISTED, "other")}.</p>
        )}
      </Dialog>
    </Popover>
  );
}
