import { IconUpload, IconX } from "@tabler/icons-react";
import { useContext, useEffect, useRef, useState } from "react";
import { Button } from "../../ui/Button";
import { BASE_PATH } from "../../ui/site";
import { useLink, useTold } from "../hooks";
import { NamedIcon } from "../icons/NamedIcon";
import { FileLinks } from "./FileLinks";
import { type ControlProps, type FieldNode, FormContext, shaped, useSend } from "./field";
import type { FileEntry } from "./uploaded";

interface Upload {
  readonly number: number;
  readonly file: File;
  readonly request: XMLHttpRequest;
  readonly sentBytes: number;
  readonly error?: string;
}

let lastNumber = 0;

/** Asks the session where each file may go, posts it there, and tells the session its id. */
function useUploads(node: FieldNode) {
  const link = useLink();
  const form = useContext(FormContext);
  const [uploads, setUploads] = useState<readonly Upload[]>([]);
  const forget = (number: number) =>
    setUploads((all) => all.filter((each) => each.number !== number));
  const update = (number: number, news: Partial<Upload>) =>
    setUploads((all) => all.map((each) => (each.number === number ? { ...each, ...news } : each)));

  function fail(number: number, error: string) {
    update(number, { error });
    form?.gate.callOff();
  }

  function post({ number, file, request }: Upload, url: string) {
    request.open(
      "POST",
      `${BASE_PATH}${url}&${new URLSearchParams({ name: file.name, type: file.type })}`,
    );
    request.responseType = "json";
    request.upload.onprogress = ({ loaded }) => update(number, { sentBytes: loaded });
    request.onerror = () => fail(number, "The connection broke. Choose it again.");
    request.onload = () => {
      if (request.status !== 201) {
        fail(number, request.response?.error?.message ?? "The server refused it.");
        return;
      }
      link.act(node.id, "uploaded", request.response.id);
      forget(number);
    };
    request.send(file);
  }

  useTold(node.id, "upload", ({ number, url, error }) => {
    const upload = uploads.find((each) => each.number === number);
    if (upload && error) fail(upload.number, String(error));
    else if (upload) post(upload, String(url));
  });

  const isBusy = uploads.some(({ error }) => !error);
  const gate = form?.gate;
  useEffect(() => (isBusy ? gate?.hold() : undefined), [isBusy, gate]);

  function start(files: readonly File[]) {
    const added = files.map((file) => ({
      number: ++lastNumber,
      file,
      request: new XMLHttpRequest(),
      sentBytes: 0,
    }));
    setUploads((all) => [...all.filter(({ error }) => !error), ...added]);
    form?.onEdit();
    for (const { number, file } of added) {
      link.act(node.id, "upload", number, file.name, file.type, file.size);
    }
  }

  function cancel({ number, request }: Upload) {
    request.abort();
    forget(number);
  }

  return { uploads, start, cancel };
}

export function FileControl({ node, control }: ControlProps) {
  const send = useSend(node);
  const input = useRef<HTMLInputElement>(null);
  const { uploads, start, cancel } = useUploads(node);
  const { multiple, directory, acceptsFileType, buttonLabel, buttonIcon, placeholder } = node.props;
  const files = shaped<readonly FileEntry[]>(node.props.state) ?? [];
  const isFixed = control.disabled || node.props.readOnly;
  useTold(node.id, "open", () => input.current?.click());
  return (
    <>
      <div className="app-box app-drop">
        {buttonIcon ? <NamedIcon name={buttonIcon} /> : <IconUpload aria-hidden size={16} />}
        <strong>{buttonLabel ?? (multiple ? "Choose files" : "Choose a file")}</strong>
        <span className="muted truncate">{placeholder ?? "or drop here"}</span>
        <input
          ref={input}
          type="file"
          multiple={multiple}
          accept={acceptsFileType ? String(acceptsFileType) : undefined}
          {...(directory && { webkitdirectory: "" })}
          {...control}
          disabled={isFixed}
          onChange={({ target }) => {
            start([...(target.files ?? [])]);
            target.value = "";
          }}
        />
      </div>
      {files.length > 0 && (
        <FileLinks files={files} onRemove={isFixed ? undefined : (remove) => send({ remove })} />
      )}
      {uploads.map((upload) => (
        <div key={upload.number} className="app-upload" data-passing={!upload.error || undefined}>
          <span className="truncate">{upload.file.name}</span>
          {upload.error ? (
            <span role="alert" className="app-issue" data-severity="error">
              {upload.error}
            </span>
          ) : (
            <progress
              aria-label={`Uploading ${upload.file.name}`}
              value={upload.sentBytes}
              max={upload.file.size || 1}
            />
          )}
          <Button
            variant="quiet"
            icon={IconX}
            aria-label={`Cancel ${upload.file.name}`}
            data-icon-only
            onPress={() => cancel(upload)}
          />
        </div>
      ))}
    </>
  );
}
