import { type KeyboardEvent, type ReactElement, type ReactNode, useId, useState } from "react";

export interface Tab {
  label: string;
  content: ReactNode;
}

/** Written here because the library's tabs would add 35 KB to what loads before the first chart. */
export function Tabs({
  label,
  tabs,
  first,
}: {
  label: string;
  tabs: readonly Tab[];
  first?: string;
}): ReactElement {
  const id = useId();
  const [wanted, setWanted] = useState<string>();
  const open = Math.max(
    0,
    tabs.findIndex((tab) => tab.label === (wanted ?? first)),
  );

  const onKeyDown = (event: KeyboardEvent): void => {
    const next = { ArrowLeft: open + tabs.length - 1, ArrowRight: open + 1, Home: 0, End: tabs.length - 1 }[
      event.key
    ];
    if (next === undefined) return;
    event.preventDefault();
    setWanted(tabs[next % tabs.length].label);
    (event.currentTarget.children[next % tabs.length] as HTMLElement).focus();
  };

  return (
    <div className="tabs">
      <div className="tab-list" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
        {tabs.map((tab, at) => (
          <button
            key={tab.label}
            id={`${id}-${at}`}
            className="tab"
            role="tab"
            aria-selected={at === open}
            aria-controls={id}
            tabIndex={at === open ? 0 : -1}
            onClick={() => setWanted(tab.label)}
          >
            {tab.label}
          </button>
        ))}
      </div>
      <div key={open} id={id} className="tab-panel" role="tabpanel" aria-labelledby={`${id}-${open}`}>
        {tabs[open].content}
      </div>
    </div>
  );
}
