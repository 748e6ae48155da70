import { type ReactElement, type ReactNode, useState } from "react";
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

export function Tabs({ label, tabs, first }: Props): ReactElement {
  const [wanted, setWanted] = useState<string>();
  const open = tabs.find((tab) => tab.label === (wanted ?? first)) ?? tabs[0];
  return (
    <TabSet
      className="tabs"
      selectedKey={open.label}
      onSelectionChange={(key) => key !== open.label && setWanted(String(key))}
    >
      <TabList className="tab-list" aria-label={label}>
        {tabs.map((tab) => (
          <TabButton key={tab.label} id={tab.label} className="tab">
            {tab.label}
          </TabButton>
        ))}
      </TabList>
      <TabPanel key={open.label} id={open.label} className="tab-panel">
        {open.content}
      </TabPanel>
    </TabSet>
  );
}
