import { IconCheck, IconChevronDown, IconSearch, IconX } from "@tabler/icons-react";
import { useState } from "react";
import {
  Button as AriaButton,
  Autocomplete,
  Input,
  type Key,
  ListBox,
  ListBoxItem,
  Popover,
  SearchField,
  Select,
  SelectValue,
  useFilter,
} from "react-aria-components";
import { Button } from "../../ui/Button";
import { useNode } from "../hooks";
import { hasSlot, NodeById, Slot } from "../Node";
import { lengthOf } from "../style/tokens";
import { type ControlProps, type FieldNode, shaped, useFieldValue } from "./field";
import { useFollowingPopover } from "./use-following-popover";

interface Choice {
  readonly key: string;
  readonly label: string;
  readonly enabled: boolean;
  readonly node?: string;
}

export interface Choices {
  readonly options: readonly Choice[];
  readonly chosen: readonly string[];
  readonly multiple: boolean;
  readonly searchable: boolean;
}

const NONE: Choices = { options: [], chosen: [], multiple: false, searchable: false };

/** An option's value may be empty, and an item's id may not. */
const idOf = (key: string) => `=${key}`;
const keyOf = (id: Key) => String(id).slice(1);

export function SelectControl({ node, control }: ControlProps) {
  const { options, multiple, searchable, ...state } = shaped<Choices>(node.props.state) ?? NONE;
  const [chosen, change] = useFieldValue(node, state.chosen);
  const { disabled, "aria-invalid": isInvalid, "aria-required": _required, ...named } = control;
  const { readOnly, clearable, placeholder = "" } = node.props;
  const labels = chosen.map((key) => options.find((each) => each.key === key)?.label ?? key);
  const [isOpen, setOpen] = useState(false);
  useFollowingPopover(control.id, isOpen);
  const drawsValues = hasSlot(node, "valueTemplate");
  return (
    <Select
      className="field app-box app-select"
      selectionMode={multiple ? "multiple" : "single"}
      value={multiple ? chosen.map(idOf) : (chosen.map(idOf)[0] ?? null)}
      onChange={(ids: Key | readonly Key[] | null) => change([ids ?? []].flat().map(keyOf))}
      isDisabled={disabled}
      isInvalid={isInvalid}
      isOpen={isOpen}
      onOpenChange={(wanted) => setOpen(wanted && !readOnly)}
      validationBehavior="aria"
      allowsEmptyCollection
      {...named}
    >
      {drawsValues && <Slot node={node} name="valueTemplate" />}
      <AriaButton className="app-select-button">
        <SelectValue className={drawsValues ? "visually-hidden" : "truncate"}>
          {labels.length > 0 ? labels.join(", ") : placeholder}
        </SelectValue>
        <IconChevronDown aria-hidden size={16} />
      </AriaButton>
      {clearable && chosen.length > 0 && !readOnly && !disabled && (
        <ClearButton onClear={() => change([])} />
      )}
      <Popover
        className="menu app-select-list"
        offset={6}
        crossOffset={-10}
        placement="bottom start"
      >
        <Options node={node} options={options} searchable={searchable} />
      </Popover>
      {/* The options draw nothing here, but a mistake among them shows. */}
      <Slot node={node} />
    </Select>
  );
}

function ClearButton({ onClear }: { readonly onClear: () => void }) {
  return (
    <Button
      slot={null}
      variant="quiet"
      icon={IconX}
      aria-label="Clear"
      data-icon-only
      onPress={onClear}
    />
  );
}

interface OptionsProps extends Pick<Choices, "options" | "searchable"> {
  readonly node: FieldNode;
}

function Options({ node, options, searchable }: OptionsProps) {
  const { contains } = useFilter({ sensitivity: "base" });
  const [search, setSearch] = useState("");
  const { creatable, inProgress, inProgressNotificationMessage, dropdownHeight } = node.props;
  const drawn = node.slots.optionTemplate ?? node.slots.optionLabelTemplate;
  const wanted = search.trim();
  const isNew = creatable && wanted !== "" && options.every(({ key }) => key !== wanted);
  const empty = inProgress ? inProgressNotificationMessage || "Loading…" : "Nothing to choose";
  const list = (
    <ListBox
      style={{ maxHeight: dropdownHeight && lengthOf(dropdownHeight) }}
      renderEmptyState={() =>
        hasSlot(node, "emptyListTemplate") ? (
          <Slot node={node} name="emptyListTemplate" />
        ) : (
          <p className="menu-item muted">{empty}</p>
        )
      }
    >
      {options.map((option, index) => (
        <ListBoxItem
          key={option.key}
          id={idOf(option.key)}
          className="menu-item"
          textValue={option.label}
          isDisabled={!option.enabled}
        >
          <OptionContent option={option} part={drawn?.[index]} />
          <IconCheck aria-hidden size={16} />
        </ListBoxItem>
      ))}
      {isNew && (
        <ListBoxItem key={wanted} id={idOf(wanted)} className="menu-item" textValue={search}>
          {`Add “${wanted}”`}
        </ListBoxItem>
      )}
    </ListBox>
  );
  if (!searchable) return list;
  return (
    <Autocomplete filter={contains} inputValue={search} onInputChange={setSearch}>
      <SearchField className="field" aria-label="Search" autoFocus>
        <IconSearch aria-hidden size={16} />
        <Input placeholder="Search" />
      </SearchField>
      {list}
    </Autocomplete>
  );
}

function OptionContent({ option, part }: { readonly option: Choice; readonly part?: string }) {
  const tag = useNode(option.node ?? "none");
  if (part) return <NodeById id={part} />;
  return tag ? <Slot node={tag} /> : <span className="truncate">{option.label}</span>;
}
