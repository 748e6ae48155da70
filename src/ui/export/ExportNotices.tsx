import type { ReactElement } from "react";
import type { Notice } from "../../engine/problems";

function NoticeList({ title, notices }: { title: string; notices: Notice[] }): ReactElement | null {
  if (notices.length === 0) return null;
  return (
    <section className="export-notices" aria-label={title}>
      <h3>{title}</h3>
      {notices.map(({ level, message }, at) => (
        <p key={at} className={`notice notice-${level}`}>
          {message}
        </p>
      ))}
    </section>
  );
}

export function ExportNotices({ notices }: { notices: Notice[] }): ReactElement {
  return (
    <>
      <NoticeList title="What may differ" notices={notices.filter(({ level }) => level === "warning")} />
      <NoticeList title="Other details" notices={notices.filter(({ level }) => level !== "warning")} />
    </>
  );
}
