import { IconDownload, IconFilter, IconTable } from "@tabler/icons-react";
import { Menu, MenuTrigger, Popover } from "react-aria-components";
import { problemOf, type View } from "../../client";
import { Button } from "../../ui/Button";
import { MenuAction } from "../../ui/MenuAction";
import { showToast } from "../../ui/toasts";
import { useClient } from "../client-context";
import { isPlain } from "./views";

export function ExportMenu({ id, view }: { readonly id: string; readonly view: View }) {
  const client = useClient();

  /** The browser streams the link to disk, so no size of grid has to fit in the page's memory. */
  async function download(only?: View) {
    try {
      const link = document.createElement("a");
      link.href = await client.exportLink(id, "csv", only);
      link.download = "";
      link.click();
    } catch (error) {
      showToast(`The export failed. ${problemOf(error).message}`, "error");
    }
  }

  return (
    <MenuTrigger>
      <Button icon={IconDownload}>Export</Button>
      <Popover placement="bottom end" offset={6}>
        <Menu className="menu">
          <MenuAction icon={IconTable} onAction={() => download()}>
            All rows as CSV
          </MenuAction>
          <MenuAction icon={IconFilter} isDisabled={isPlain(view)} onAction={() => download(view)}>
            This view as CSV
          </MenuAction>
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
