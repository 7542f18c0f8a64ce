import {
  IconBraces,
  IconDatabaseExport,
  IconDownload,
  IconFileSpreadsheet,
  IconFileText,
  IconFileTypePdf,
} from "@tabler/icons-react";
import { Menu, MenuTrigger, Popover, Separator } from "react-aria-components";
import { problemOf, type View } from "../../client";
import { Button } from "../../ui/Button";
import { MenuAction } from "../../ui/MenuAction";
import { showToast } from "../../ui/toasts";
import { useClient } from "../client-context";
import { useFormatting } from "../formatting/formatting-context";
import { isPlain } from "./views";

const FORMATS = [
  { format: "csv", label: "CSV", icon: IconFileText },
  { format: "xlsx", label: "Excel", icon: IconFileSpreadsheet, styled: true },
  { format: "pdf", label: "PDF", icon: IconFileTypePdf, styled: true },
  { format: "json", label: "JSON", icon: IconBraces },
  { format: "arrow", label: "Arrow", icon: IconDatabaseExport },
];

interface Props {
  readonly id: string;
  /** A file of this view has its `columns`, in their order. */
  readonly view: View;
}

export function ExportMenu({ id, view }: Props) {
  const client = useClient();
  const formatted = Boolean(useFormatting().inForce?.source);
  const differs = !isPlain(view) || view.columns !== undefined;

  /** The browser streams the link to disk, so no size of grid has to fit in the page's memory. */
  async function download(format: string, only?: View, raw?: boolean) {
    try {
      const link = document.createElement("a");
      link.href = await client.exportLink(id, format, only, raw);
      link.download = "";
      link.click();
    } catch (error) {
      showToast(`The export failed. ${problemOf(error).message}`, "error");
    }
  }

  function actions(what: string, only?: View) {
    return FORMATS.map(({ format, label, icon }) => (
      <MenuAction key={what + format} icon={icon} onAction={() => download(format, only)}>
        {`${what} as ${label}`}
      </MenuAction>
    ));
  }

  return (
    <MenuTrigger>
      <Button icon={IconDownload}>Export</Button>
      <Popover placement="bottom end" offset={6}>
        <Menu className="menu">
          {differs && actions("This view", view)}
          {differs && <Separator className="menu-separator" />}
          {actions("All rows")}
          {formatted && <Separator className="menu-separator" />}
          {formatted &&
            FORMATS.filter(({ styled }) => styled).map(({ format, label, icon }) => (
              <MenuAction key={format} icon={icon} onAction={() => download(format, view, true)}>
                {`${label} without formatting`}
              </MenuAction>
            ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
