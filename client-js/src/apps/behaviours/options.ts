import type { Json, JsonObject } from "../../protocol";

const ENUMERATIONS = {
  side: ["top", "right", "bottom", "left"],
  align: ["start", "center", "end"],
};

/** Options are an object, or text such as `left; delayDuration: 800; !showArrow`. */
export function optionsOf(given: Json | undefined): JsonObject {
  if (typeof given !== "string") return Object(given);
  const parts = given.split(";").map((part) => part.trim());
  return Object.fromEntries(parts.filter(Boolean).map(optionOf));
}

function optionOf(part: string): [string, Json] {
  const [name = "", value] = part.split(":").map((half) => half.trim());
  if (value === "true" || value === "false") return [name, value === "true"];
  if (value !== undefined) return [name, Number.isNaN(Number(value)) ? value : Number(value)];
  if (name.startsWith("!")) return [name.slice(1), false];
  const [option] = Object.entries(ENUMERATIONS).find(([, values]) => values.includes(name)) ?? [];
  return option ? [option, name] : [name, true];
}
