import { Component, type ReactNode } from "react";

interface Props {
  /** A change of it tries again. */
  resetKey: unknown;
  /** Shown below the message. */
  waysOut?: ReactNode;
  children: ReactNode;
}

interface State {
  error?: Error;
  resetKey?: unknown;
}

/** Keeps a fault in one view from taking the whole page, and the user's work, with it. */
export class ErrorBoundary extends Component<Props, State> {
  state: State = {};

  static getDerivedStateFromError(error: Error): State {
    return { error };
  }

  static getDerivedStateFromProps({ resetKey }: Props, state: State): State | null {
    return resetKey === state.resetKey ? null : { resetKey, error: undefined };
  }

  render(): ReactNode {
    const { error } = this.state;
    if (!error) return this.props.children;
    return (
      <>
        <p className="notice notice-error" role="alert">
          This could not be shown ({error.message}). Undo the last change, or reload the page.
        </p>
        {this.props.waysOut}
      </>
    );
  }
}
