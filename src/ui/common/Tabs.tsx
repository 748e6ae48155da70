import { memo, type ReactElement, type ReactNode, useState } from "react";
import { Tab as TabButton, TabList, TabPanel, Tabs as TabSet } from "react-aria-components";

export interface Tab {
  label: string;
  content: ReactNode;
}

interface Props {
  label: string;
  tabs: readonly Tab[];
  /** The tab that is open until the user picks one. */
  first?: string;
}

/** Building the list takes longer than most contents, which change far more often. */
const TabRow = memo(
  ({ label, labels }: { label: string; labels: readonly string[] }) => (
    <TabList className="tab-list" aria-label={label}>
      {labels.map((name) => (
        <TabButton key={name} id={name} className="tab">
          {name}
        </TabButton>
      ))}
    </TabList>
  ),
  (before, after) => JSON.stringify(before) === JSON.stringify(after),
);

export function Tabs({ label, tabs, first }: Props): ReactElement {
  const [wanted, setWanted] = useState<string>();
  const open = tabs.find((tab) => tab.label === (wanted ?? first)) ?? tabs[0];
  return (
    <TabSet
      className="tabs"
      selectedKey={open.label}
      onSelectionChange={(key) => key !== open.label && setWanted(String(key))}
    >
      <TabRow label={label} labels={tabs.map((tab) => tab.label)} />
      <TabPanel key={open.label} id={open.label} className="tab-panel">
        {open.content}
      </TabPanel>
    </TabSet>
  );
}
