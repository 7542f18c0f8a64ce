import { IconAlertTriangle } from "@tabler/icons-react";
import { useEffect, useState } from "react";
import { problemOf } from "../client/http";
import type { Problem } from "../protocol";
import { Loading, Placeholder } from "../ui/Placeholder";
import { useClient } from "../workspace/client-context";

interface Answer<T> {
  readonly value?: T;
  readonly problem?: Problem;
}

/** A route's answer. The last one stays while the next is on its way. */
export function useAnswer<T>(path: string, body?: object): Answer<T> {
  const client = useClient();
  const [answer, setAnswer] = useState<Answer<T>>({});
  const json = body && JSON.stringify(body);
  useEffect(() => {
    let isWanted = true;
    client.request<T>(path, json && JSON.parse(json)).then(
      (value) => isWanted && setAnswer({ value }),
      (error) => isWanted && setAnswer({ problem: problemOf(error) }),
    );
    return () => {
      isWanted = false;
    };
  }, [client, path, json]);
  return answer;
}

/** Stands in for an answer that has not come. */
export function NoAnswer({ problem }: { readonly problem: Problem | undefined }) {
  if (!problem) return <Loading>Reading…</Loading>;
  return (
    <Placeholder icon={IconAlertTriangle} title="This cannot be shown">
      <p role="alert">{problem.message}</p>
    </Placeholder>
  );
}
