import { IconAlertTriangle } from "@tabler/icons-react";
import { Component, type ReactNode } from "react";
import { Button } from "./Button";
import { Placeholder } from "./Placeholder";

interface State {
  readonly failure?: string;
}

/** Keeps a fault in drawing from blanking the page. The client lives on and saves what is pending. */
export class ErrorBoundary extends Component<{ readonly children: ReactNode }, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { failure: String(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <Placeholder icon={IconAlertTriangle} title="Something went wrong">
        <p role="alert">{this.state.failure}</p>
        <Button onPress={() => this.setState({ failure: undefined })}>Try again</Button>
      </Placeholder>
    );
  }
}
