import { Component, type ReactNode } from "react";
import { messageOf } from "../../text/format.ts";

/** Keeps a part that throws from taking the rest of the editor with it. */
export class Boundary extends Component<{ name: string; children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { failure: messageOf(error) };
  }

  override render() {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <div className="empty" role="alert">
        <p>
          {this.props.name} failed: {this.state.failure}
        </p>
        <p>Your document is unharmed.</p>
        <button type="button" onClick={() => this.setState({ failure: undefined })}>
          Try again
        </button>
      </div>
    );
  }
}
