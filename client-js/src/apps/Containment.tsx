import { Component, type ReactNode } from "react";
import type { AppNode } from "../protocol";

interface Props {
  readonly node: AppNode;
  readonly children: ReactNode;
}

interface State {
  readonly node?: AppNode;
  readonly failure?: string;
}

/** Keeps a view that throws from breaking more than itself. It tries again when its node changes. */
export class Containment extends Component<Props, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { failure: error instanceof Error ? error.message : String(error) };
  }

  static getDerivedStateFromProps({ node }: Props, state: State): State | null {
    return node === state.node ? null : { node, failure: undefined };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <span role="alert" className="app-mistake">
        <strong>{`<${this.props.node.type}> cannot be drawn. Check its properties.`}</strong>
        <span>{this.state.failure}</span>
      </span>
    );
  }
}
