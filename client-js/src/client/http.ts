import type { ErrorBody, Problem } from "../protocol";

export class ProblemError extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.problem = problem;
  }
}

/** The problem behind anything that a request has thrown. */
export function problemOf(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem;
  return {
    code: "unavailable",
    message: "The server could not be reached. Check your connection and try again.",
  };
}

/** Reads the body of a failed request, which may also be a proxy's page and not Weft's JSON. */
export function readProblem(status: number, body: string): Problem {
  try {
    const { error }: ErrorBody = JSON.parse(body);
    if (typeof error.message === "string") return error;
  } catch {
    // The status is all that is known.
  }
  if (status === 413) {
    return { code: "too_large", message: "This is larger than the server accepts." };
  }
  return { code: "unavailable", message: `The server answered with HTTP status ${status}.` };
}

/** A GET, or with a body a POST. Throws a `ProblemError` if the server refuses. */
export async function requestJson<T>(
  url: string,
  headers: HeadersInit,
  body?: object,
  onRenewed?: (token: string) => void,
): Promise<T> {
  const response = await fetch(url, {
    method: body ? "POST" : "GET",
    headers,
    body: body && new Blob([JSON.stringify(body)], { type: "application/json" }),
  });
  const renewed = response.headers.get("Authorization");
  if (renewed) onRenewed?.(renewed.replace(/^Bearer /, ""));
  if (!response.ok) throw new ProblemError(readProblem(response.status, await response.text()));
  return response.json();
}
