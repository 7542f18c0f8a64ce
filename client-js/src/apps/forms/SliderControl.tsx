import { type ControlProps, shaped, useFieldValue } from "./field";

interface Range {
  readonly min: number;
  readonly max: number;
  readonly step: number;
  readonly thumbs: readonly number[];
}

const USUAL: Range = { min: 0, max: 10, step: 1, thumbs: [0] };

/** The browser's own sliders, one over the other for several thumbs. */
export function SliderControl({ node, control }: ControlProps) {
  const { min, max, step, thumbs: stored } = shaped<Range>(node.props.state) ?? USUAL;
  const [thumbs, change] = useFieldValue(node, stored);
  const share = (value = min) => `${(100 * (value - min)) / (max - min || 1)}%`;
  const filled = { "--from": share(thumbs.at(-2) && thumbs[0]), "--to": share(thumbs.at(-1)) };
  function move(index: number, to: number) {
    const between = Math.min(Math.max(to, thumbs[index - 1] ?? min), thumbs[index + 1] ?? max);
    change(thumbs.with(index, between));
  }
  return (
    <div className="app-slider">
      <div
        className="app-slider-track"
        dir={node.props.inverted ? "rtl" : undefined}
        style={filled}
      >
        {thumbs.map((value, index) => (
          <input
            // biome-ignore lint/suspicious/noArrayIndexKey: a thumb is known by its position
            key={index}
            type="range"
            {...{ min, max, step, value, ...control }}
            id={index === 0 ? control.id : undefined}
            onChange={({ target }) => move(index, target.valueAsNumber)}
          />
        ))}
      </div>
      {node.props.showValues !== false && <span aria-hidden>{node.props.text}</span>}
    </div>
  );
}
