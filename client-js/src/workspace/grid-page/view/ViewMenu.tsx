import {
  IconBookmark,
  IconBookmarkPlus,
  IconCheck,
  IconChevronDown,
  IconDeviceFloppy,
  IconLink,
  IconPencil,
  IconRestore,
  IconTrash,
  IconUser,
} from "@tabler/icons-react";
import {
  Button,
  Menu,
  MenuItem,
  MenuSection,
  MenuTrigger,
  Popover,
  Separator,
} from "react-aria-components";
import { problemOf, Rights, type SavedView } from "../../../client";
import { byName } from "../../../ui/format";
import { MenuAction } from "../../../ui/MenuAction";
import { showToast } from "../../../ui/toasts";
import { useStore } from "../../../ui/use-store";
import { useClient, useMayInWorkspace } from "../../client-context";
import { usePage } from "../page-context";
import { mended, sameLayout } from "./layouts";
import { saveView } from "./ViewDialogs";
import { viewPath } from "./view-address";

const OWN = "own";

/** Switches between the user's own view and the saved ones, and saves and shares them. */
export function ViewMenu() {
  const client = useClient();
  const { personal, show } = usePage();
  const { saved, layout, columns } = useStore(personal.state);
  const { views = [] } = useStore(client.catalogue);
  const { user } = useStore(client.connection);
  const maySave = useMayInWorkspace(Rights.EDIT);
  const mayChange = useMayInWorkspace(saved?.author.id === user?.id ? Rights.EDIT : Rights.BUILD);
  const differs = !sameLayout(layout, saved ? mended(saved, columns) : {});
  const choices = views.filter(({ grid }) => grid === personal.grid.id).sort(byName);
  const name = saved?.name ?? "My view";
  const Icon = saved ? IconBookmark : IconUser;

  function overwrite(view: SavedView) {
    saveView(client, personal, view.name, view.id).then(
      () => showToast(`Saved the view ${view.name}.`),
      (error) => showToast(problemOf(error).message, "error"),
    );
  }

  return (
    <MenuTrigger>
      <Button
        className="button view-button"
        data-variant="outline"
        aria-label={`View: ${name}${saved && differs ? ", changed" : ""}`}
      >
        <Icon aria-hidden size={16} />
        <span className="truncate">{name}</span>
        {saved && differs && <span className="view-changed" title="Differs from the saved view" />}
        <IconChevronDown aria-hidden size={14} />
      </Button>
      <Popover placement="bottom start" offset={6}>
        <Menu className="menu view-menu">
          <MenuSection aria-label="Views" selectionMode="single" selectedKeys={[saved?.id ?? OWN]}>
            <Choice
              id={OWN}
              name="My view"
              note="only you"
              onAction={() => personal.open(undefined)}
            />
            {choices.map(({ id, name, author }) => (
              <Choice
                key={id}
                id={id}
                name={name}
                note={author.name}
                onAction={() => personal.open(id)}
              />
            ))}
          </MenuSection>
          <Separator className="menu-separator" />
          {saved && mayChange && (
            <MenuAction
              icon={IconDeviceFloppy}
              isDisabled={!differs}
              onAction={() => overwrite(saved)}
            >
              Save changes for everyone
            </MenuAction>
          )}
          {maySave && (
            <MenuAction icon={IconBookmarkPlus} onAction={() => show({ kind: "saveView" })}>
              Save as a new view…
            </MenuAction>
          )}
          <MenuAction icon={IconRestore} isDisabled={!differs} onAction={() => personal.reset()}>
            {saved ? "Back to the saved view" : "Reset my view"}
          </MenuAction>
          {saved && (
            <MenuAction icon={IconLink} onAction={() => copyLink(saved)}>
              Copy link
            </MenuAction>
          )}
          {saved && mayChange && (
            <>
              <MenuAction
                icon={IconPencil}
                onAction={() => show({ kind: "renameView", view: saved })}
              >
                Rename…
              </MenuAction>
              <MenuAction
                icon={IconTrash}
                onAction={() => show({ kind: "deleteView", view: saved })}
              >
                Delete…
              </MenuAction>
            </>
          )}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}

interface ChoiceProps {
  readonly id: string;
  readonly name: string;
  readonly note: string;
  readonly onAction: () => void;
}

function Choice({ name, note, ...item }: ChoiceProps) {
  return (
    <MenuItem className="menu-item menu-choice" textValue={name} {...item}>
      <IconCheck aria-hidden size={16} />
      <span className="truncate">{name}</span>
      <span className="hint truncate">{note}</span>
    </MenuItem>
  );
}

async function copyLink({ grid, id }: SavedView) {
  const link = new URL(viewPath(grid, id), location.href).href;
  try {
    await navigator.clipboard.writeText(link);
    showToast("Copied the link to this view.");
  } catch {
    // A page served over plain HTTP has no clipboard.
    showToast("The browser did not allow copying. The link is in the address bar.");
  }
}
