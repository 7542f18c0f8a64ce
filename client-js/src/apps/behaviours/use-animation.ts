import { useLayoutEffect } from "react";
import type { Json, JsonObject } from "../../protocol";
import { optionsOf } from "./options";

/** Where each animation comes in from, or goes out to. */
const AWAY: Record<string, Keyframe> = {
  fade: { opacity: 0 },
  slide: { transform: "translateX(-100%)" },
  pop: { transform: "scale(0.5)", opacity: 0 },
  flip: { transform: "rotateY(90deg)", opacity: 0 },
  rotate: { transform: "rotate(-180deg)", opacity: 0 },
  zoom: { transform: "scale(0)", opacity: 0 },
};

function keyframesOf(animation: Json): Keyframe[] {
  if (typeof animation !== "string") {
    const { from, to } = Object(animation) as JsonObject;
    return [Object(from), Object(to)];
  }
  const [, name = "", way] = /^(\w+?)-?(in|out)$/.exec(animation.toLowerCase()) ?? [];
  const away = AWAY[name];
  return away ? [{ ...away, offset: way === "in" ? 0 : 1 }] : [];
}

export function useAnimation(target: HTMLElement | undefined, animation?: Json, options?: Json) {
  // Each patch brings new objects, and an unchanged animation must not start again.
  const wanted = animation ? JSON.stringify([keyframesOf(animation), optionsOf(options)]) : "";
  useLayoutEffect(() => {
    if (!target || !wanted) return;
    const [keyframes, { duration = 400, delay = 0, loop, reverse, once, animateWhenInView }] =
      JSON.parse(wanted) as [Keyframe[], JsonObject];
    const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const passes = reverse ? 2 : 1;
    const motion = target.animate(keyframes, {
      duration: isCalm ? 0 : Math.max(0, Number(duration) || 0),
      delay: Number(delay) || 0,
      iterations: loop && !isCalm ? Infinity : passes,
      direction: reverse ? "alternate" : "normal",
      easing: "ease-out",
      fill: "both",
    });
    const observer = new IntersectionObserver((entries) => {
      // The animation itself may carry the element out of view and back.
      if (!entries.at(-1)?.isIntersecting || motion.playState === "running") return;
      motion.play();
      if (once) observer.disconnect();
    });
    if (animateWhenInView) {
      motion.cancel();
      observer.observe(target);
    }
    return () => {
      observer.disconnect();
      motion.cancel();
    };
  }, [target, wanted]);
}
