import { IconBookmark, IconGitFork, IconRestore } from "@tabler/icons-react";
import { useState } from "react";
import { Menu, MenuTrigger, Popover } from "react-aria-components";
import { Limits, type NamedVersion, type Restore, Rights } from "../../client";
import { isWithin, withRows } from "../../grid/actions/read";
import type { GridController } from "../../grid/controller";
import { sizeOf } from "../../grid/selection";
import { Button } from "../../ui/Button";
import { plural } from "../../ui/format";
import { MenuAction } from "../../ui/MenuAction";
import { useStore } from "../../ui/use-store";
import { useMay } from "../client-context";
import { ForkDialog, NameVersionDialog, RestoreDialog } from "./HistoryDialogs";
import type { Focus, HistoryApi, Subject } from "./history-api";

interface Props {
  readonly api: HistoryApi;
  readonly subject: Subject;
  readonly at: number;
  readonly focus: Focus;
  readonly versions: readonly NamedVersion[];
  readonly controller: GridController;
  readonly onNamed: () => Promise<void>;
  readonly onRestored: (message: string, restore: Restore, seq: number) => void;
}

/** What can be done with the moment on show. */
export function MomentActions(props: Props) {
  const { api, subject, at, focus, versions, controller, onNamed, onRestored } = props;
  const [dialog, setDialog] = useState<"name" | "fork" | Restore>();
  const mayEdit = useMay(Rights.EDIT);
  const mayBuild = useMay(Rights.BUILD);
  const name = versions.find((version) => version.at === at)?.name;
  const close = () => setDialog(undefined);

  return (
    <>
      {mayEdit && (
        <Button icon={IconBookmark} onPress={() => setDialog("name")}>
          {name === undefined ? "Name version" : "Rename version"}
        </Button>
      )}
      {mayBuild && (
        <>
          {subject.noun === "grid" && (
            <Button icon={IconGitFork} onPress={() => setDialog("fork")}>
              Fork
            </Button>
          )}
          <MenuTrigger>
            <Button variant="primary" icon={IconRestore}>
              Restore
            </Button>
            <Popover placement="bottom end" offset={6}>
              <RestoreMenu
                subject={subject}
                focus={focus}
                controller={controller}
                onChoose={(part) => setDialog({ op: "restore", to: at, ...part })}
              />
            </Popover>
          </MenuTrigger>
        </>
      )}
      {dialog === "name" && (
        <NameVersionDialog api={api} at={at} was={name} onNamed={onNamed} onClose={close} />
      )}
      {dialog === "fork" && (
        <ForkDialog grid={subject.id} gridName={subject.name} at={at} onClose={close} />
      )}
      {typeof dialog === "object" && (
        <RestoreDialog
          api={api}
          noun={subject.noun}
          command={dialog}
          onRestored={onRestored}
          onClose={close}
        />
      )}
    </>
  );
}

interface MenuProps extends Pick<Props, "subject" | "focus" | "controller"> {
  readonly onChoose: (part: Pick<Restore, "rows" | "columns">) => void;
}

function RestoreMenu({ subject, focus: { row, column }, controller, onChoose }: MenuProps) {
  useStore(controller.state);
  const count = sizeOf(controller.range).rows;

  function chooseSelected() {
    if (!isWithin(controller, count, Limits.CELLS_PER_COMMAND, "rows")) return;
    withRows(controller, controller.range, (rows) => onChoose({ rows: rows.map(({ id }) => id) }));
  }

  return (
    <Menu className="menu">
      {row !== undefined && column !== undefined && (
        <MenuAction
          icon={IconRestore}
          onAction={() => onChoose({ rows: [row], columns: [column] })}
        >
          This cell
        </MenuAction>
      )}
      {count > 0 && (
        <MenuAction icon={IconRestore} onAction={chooseSelected}>
          {count === 1 ? "The selected row" : `The ${plural(count, "selected row")}`}
        </MenuAction>
      )}
      <MenuAction icon={IconRestore} onAction={() => onChoose({})}>
        {`The whole ${subject.noun}`}
      </MenuAction>
    </Menu>
  );
}
