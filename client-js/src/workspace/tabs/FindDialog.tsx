import { IconSearch, IconTable } from "@tabler/icons-react";
import { useState } from "react";
import {
  Autocomplete,
  Header,
  Input,
  Menu,
  MenuItem,
  MenuSection,
  TextField,
  useFilter,
} from "react-aria-components";
import type { CatalogueEntry } from "../../client";
import { Dialog } from "../../ui/Dialog";
import { byName, plural } from "../../ui/format";
import { useStore } from "../../ui/use-store";
import { pathText } from "../catalogue/outline";
import { useClient } from "../client-context";
import { showGrid } from "../routes";
import { useTabs } from "./use-tabs";

const MAX_LISTED = 50;

/** Searches the open tabs and all other grids, by words of their names and folders. */
export function FindDialog({ onClose }: { readonly onClose: () => void }) {
  const catalogue = useStore(useClient().catalogue);
  const { tabs } = useTabs();
  const [text, setText] = useState("");
  const { contains } = useFilter({ sensitivity: "base" });

  function matches({ name, folder }: CatalogueEntry): boolean {
    const whole = `${pathText(catalogue, folder)} ${name}`;
    return text.split(/\s+/).every((word) => contains(whole, word));
  }

  function section(title: string, grids: readonly CatalogueEntry[]) {
    if (grids.length === 0) return null;
    return (
      <MenuSection id={title}>
        <Header className="hint find-heading">{title}</Header>
        {grids.map(({ id, name, folder }) => (
          <MenuItem key={id} id={id} className="menu-item" textValue={name}>
            <IconTable aria-hidden size={16} />
            <span className="truncate">{name}</span>
            <span className="hint truncate">{pathText(catalogue, folder)}</span>
          </MenuItem>
        ))}
      </MenuSection>
    );
  }

  const open = tabs.filter(matches);
  const others = (catalogue.grids ?? []).filter((grid) => !tabs.includes(grid) && matches(grid));
  const unlisted = others.length - MAX_LISTED;
  return (
    <Dialog title="Find a grid" dismissable onClose={onClose}>
      <Autocomplete inputValue={text} onInputChange={setText}>
        <TextField aria-label="Name or folder" autoFocus className="field">
          <IconSearch aria-hidden size={15} />
          <Input placeholder="Name or folder" />
        </TextField>
        <Menu
          aria-label="Grids"
          className="find-results"
          escapeKeyBehavior="none"
          renderEmptyState={() => <p className="muted find-heading">No grid matches.</p>}
          onAction={(id) => {
            showGrid(String(id));
            onClose();
          }}
        >
          {section("Open tabs", open)}
          {section("Other grids", others.sort(byName).slice(0, MAX_LISTED))}
        </Menu>
      </Autocomplete>
      {unlisted > 0 && <p className="hint">Type more to reach {plural(unlisted, "other grid")}.</p>}
    </Dialog>
  );
}
