// Finds where messages can stand without covering a button, whatever the page, the dialog or the scrolling.

interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

interface Obstacle {
  box: Box;
  cost: number;
}

const CONTROLS = "button, a[href], input, select, textarea, summary, h1";
/** What it costs to cover a button or a field, and anything else, against 1 for a pixel away from the usual place. */
const BUTTON_COST = 1_000_000;
const OTHER_COST = 300;
const WIDTHS = [384, 264, 208];
const MARGIN = 8;

function overlaps(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function obstaclesTo(stack: HTMLElement): Obstacle[] {
  const screen = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
  const dialogs = [...document.querySelectorAll("[role=dialog], dialog[open]")];
  return [...document.querySelectorAll(CONTROLS)].flatMap((control) => {
    const box = control.getBoundingClientRect();
    if (stack.contains(control) || box.width === 0 || !overlaps(box, screen)) return [];
    // What lies behind a dialog cannot be pressed.
    const isLive = dialogs.length === 0 || dialogs.some((dialog) => dialog.contains(control));
    const isButton = control.matches(":not(a, h1), .as-button, nav a");
    return [{ box, cost: isLive && isButton ? BUTTON_COST : OTHER_COST }];
  });
}

function costOf(box: Box, obstacles: Obstacle[]): number {
  return obstacles.reduce((total, obstacle) => total + (overlaps(box, obstacle.box) ? obstacle.cost : 0), 0);
}

/** Moves the stack to the clear place that is nearest the foot of the screen, narrowing it if it must. */
function placeToasts(stack: HTMLElement): void {
  const obstacles = obstaclesTo(stack);
  const room = document.documentElement.clientWidth;
  let best = { cost: Infinity, left: 0, top: 0, width: 0 };
  for (const [narrowing, most] of WIDTHS.entries()) {
    const width = Math.min(most, room - 2 * MARGIN);
    stack.style.width = `${width}px`;
    const height = stack.offsetHeight;
    const lowest = innerHeight - height - 2 * MARGIN;
    for (const [aside, left] of [(room - width) / 2, MARGIN, room - width - MARGIN].entries()) {
      for (let top = lowest; top >= 0; top -= MARGIN / 2) {
        const box = { left, top: top - 2, right: left + width, bottom: top + height + 2 };
        const cost = costOf(box, obstacles) + (lowest - top) + narrowing * OTHER_COST + aside * MARGIN;
        if (cost < best.cost) best = { cost, left, top, width };
      }
    }
  }
  Object.assign(stack.style, { left: `${best.left}px`, top: `${best.top}px`, width: `${best.width}px` });
}

/** Places the stack, and again whenever a button comes under it. Returns the way to stop. */
export function keepToastsClear(stack: HTMLElement): () => void {
  const stop = new AbortController();
  const giveWay = (): void => {
    if (costOf(stack.getBoundingClientRect(), obstaclesTo(stack)) >= BUTTON_COST) placeToasts(stack);
  };
  const changes = new MutationObserver(giveWay);
  placeToasts(stack);
  changes.observe(document.body, {
    childList: true,
    subtree: true,
    characterData: true,
    attributeFilter: ["class", "open"],
  });
  window.addEventListener("scroll", giveWay, { capture: true, passive: true, signal: stop.signal });
  window.addEventListener("resize", () => placeToasts(stack), { signal: stop.signal });
  return () => {
    changes.disconnect();
    stop.abort();
  };
}
