import {
  IconChevronLeft,
  IconChevronRight,
  IconChevronsLeft,
  IconChevronsRight,
} from "@tabler/icons-react";
import { Button, IconButton } from "../../../ui/Button";
import { formatCount } from "../../../ui/format";
import { Select } from "../../../ui/inputs";
import { type ElementProps, useElement } from "../../element";
import { useEcho, useLink } from "../../hooks";
import type { NodeOf, ViewProps } from "../../view";
import { shownAs } from "./entries";

type Paged = NodeOf<"Pagination"> | NodeOf<"Table">;

/** A count below zero is not known. */
export function pageOf({ props }: Paged) {
  const { index, size, count } = props.page as Record<"index" | "size" | "count", number>;
  return { index, size, count, pages: Math.max(1, Math.ceil(count / size)) };
}

export function Pagination({ node }: ViewProps<"Pagination">) {
  return <PageControls node={node} element={useElement(node, "app-pagination")} />;
}

interface Props {
  readonly node: Paged;
  readonly element: ElementProps;
}

export function PageControls({ node, element }: Props) {
  const link = useLink();
  const { props } = node;
  const { size, count, pages, ...page } = pageOf(node);
  const [index, go] = useEcho(node.id, "page", page.index);
  const isCounted = count >= 0;
  const isOff = props.enabled === false;
  const atFirst = isOff || (isCounted ? index === 0 : props.hasPrevPage !== true);
  const atLast = isOff || (isCounted ? index >= pages - 1 : props.hasNextPage !== true);
  const sizes = shownAs<number>(Array.isArray(props.pageSizeOptions) ? props.pageSizeOptions : []);
  const shownCount = Math.min(pages, props.maxVisiblePages ?? 1, 15);
  const firstShown = Math.max(0, Math.min(index - Math.floor(shownCount / 2), pages - shownCount));
  const numbers = Array.from({ length: shownCount }, (_, step) => firstShown + step);

  return (
    <nav aria-label="Pagination" data-orientation={props.orientation} {...element}>
      {sizes.length > 1 && props.showPageSizeSelector !== false && (
        // biome-ignore lint/a11y/noLabelWithoutControl: Select is a native one.
        <label data-position={props.pageSizeSelectorPosition ?? "start"}>
          Items per page
          <Select
            disabled={isOff}
            value={String(size)}
            options={[...new Set([...sizes.map(Number), size])]
              .sort((one, other) => one - other)
              .map((each) => [String(each), String(each)])}
            onChange={(chosen) => link.act(node.id, "pageSize", Number(chosen))}
          />
        </label>
      )}
      <div data-position={props.buttonRowPosition ?? "center"}>
        {isCounted && (
          <IconButton
            label="First page"
            icon={IconChevronsLeft}
            isDisabled={atFirst}
            onPress={() => go(0)}
          />
        )}
        <IconButton
          label="Previous page"
          icon={IconChevronLeft}
          isDisabled={atFirst}
          onPress={() => go(index - 1)}
        />
        {isCounted &&
          props.showCurrentPage !== false &&
          numbers.map((number) => (
            <Button
              key={number}
              variant="quiet"
              aria-label={`Page ${number + 1}`}
              aria-current={number === index ? "page" : undefined}
              isDisabled={isOff}
              onPress={() => go(number)}
            >
              {formatCount(number + 1)}
            </Button>
          ))}
        <IconButton
          label="Next page"
          icon={IconChevronRight}
          isDisabled={atLast}
          onPress={() => go(index + 1)}
        />
        {isCounted && (
          <IconButton
            label="Last page"
            icon={IconChevronsRight}
            isDisabled={atLast}
            onPress={() => go(pages - 1)}
          />
        )}
      </div>
      {isCounted && props.showPageInfo !== false && (
        <p aria-live="polite" data-position={props.pageInfoPosition ?? "end"}>
          {`Page ${formatCount(index + 1)} of ${formatCount(pages)} (${formatCount(count)} ${count === 1 ? "item" : "items"})`}
        </p>
      )}
    </nav>
  );
}
