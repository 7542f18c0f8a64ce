import { useEffect, useState } from "react";
import { type ImportPreview, type Problem, problemOf } from "../../client";
import { useClient } from "../client-context";
import { type ImportPlan, previewAddress } from "./plan";
import { upload } from "./upload";

const TEXT_SAMPLE_BYTES = 1 << 20;

/** A workbook or an Arrow file can only be read whole. Above this size, the user must ask. */
const MAX_UNASKED_BYTES = 8 << 20;

export interface PreviewState {
  /** The last one that could be made. It stays while the next loads, and if that fails. */
  readonly preview?: ImportPreview;
  readonly problem?: Problem;
  readonly loading: boolean;
  /** Present while the file is too large to be sent for a preview unasked. */
  readonly ask?: () => void;
}

interface Answer {
  readonly address?: string;
  readonly preview?: ImportPreview;
  readonly problem?: Problem;
}

/** The start of the file as the plan would read it. */
export function usePreview(file: File, plan: ImportPlan): PreviewState {
  const client = useClient();
  const sample = useSample(file);
  const [asked, setAsked] = useState(false);
  const [answer, setAnswer] = useState<Answer>({});
  const heldBack = sample !== undefined && sample.size > MAX_UNASKED_BYTES && !asked;
  const address = previewAddress(plan, file.name, sample !== file);

  useEffect(() => {
    if (!sample || heldBack) return undefined;
    const outdated = new AbortController();
    const { signal } = outdated;
    upload<ImportPreview>(client, { address, body: sample, signal }).then(
      (preview) => setAnswer({ address, preview }),
      (error) => {
        if (signal.aborted) return;
        setAnswer(({ preview }) => ({ address, preview, problem: problemOf(error) }));
      },
    );
    return () => outdated.abort();
  }, [client, sample, heldBack, address]);

  const current = answer.address === address;
  return {
    preview: answer.preview,
    problem: current ? answer.problem : undefined,
    loading: !current && !heldBack,
    ask: heldBack ? () => setAsked(true) : undefined,
  };
}

function useSample(file: File): Blob | undefined {
  const [sample, setSample] = useState<Blob>();
  useEffect(() => {
    // If the file cannot be read, sending it will say so.
    sampleOf(file).then(setSample, () => setSample(file));
  }, [file]);
  return sample;
}

async function sampleOf(file: File): Promise<Blob> {
  if (file.size <= TEXT_SAMPLE_BYTES) return file;
  const start = String.fromCharCode(...new Uint8Array(await file.slice(0, 6).arrayBuffer()));
  const binary = ["PK\x03\x04", "ARROW1", "\xff\xff\xff\xff"].some((mark) =>
    start.startsWith(mark),
  );
  return binary ? file : file.slice(0, TEXT_SAMPLE_BYTES);
}
