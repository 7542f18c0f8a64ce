import { containerViews } from "./containers";
import { linkViews } from "./links";
import { textViews } from "./texts";

export const lookViews = { ...containerViews, ...linkViews, ...textViews };
