import type { ReactElement } from "react";
import ReactMarkdown, { type Components } from "react-markdown";
import remarkMath from "remark-math";
import { Formula } from "../common/Formula";

const PLUGINS = [remarkMath];

// HTML in a note is shown as text, and a picture as its description: a stranger's note makes no request.
const COMPONENTS: Components = {
  h1: "h2",
  img: ({ alt }) => <em>[picture: {alt || "not shown"}]</em>,
  a: ({ href, children }) =>
    /^https?:\/\//i.test(href ?? "") ? (
      <a href={href} title={href} target="_blank" rel="noopener noreferrer">
        {children}
      </a>
    ) : (
      <span>{children}</span>
    ),
  code: ({ className = "", children }) =>
    className.includes("language-math") ? (
      <Formula tex={String(children)} isInline={className.includes("math-inline")} />
    ) : (
      <code>{children}</code>
    ),
};

export default function Markdown({ text }: { text: string }): ReactElement {
  return (
    <ReactMarkdown remarkPlugins={PLUGINS} components={COMPONENTS}>
      {text}
    </ReactMarkdown>
  );
}
