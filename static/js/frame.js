// Selecting the columns, bays and floors of a plan or elevation, by mouse and by keyboard.
// `root` holds one `.board` with the drawing, which may be replaced: call `redraw` then.
// It fires `selected` on `root`, with the places' tokens. `filter` limits the targets that can be selected.
// A target with `data-on` is a switch, and that says whether it is pressed.
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const LEAST_DRAG = 5; // px

function middle(element) {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return [(left + right) / 2, (top + bottom) / 2];
}

// Empty places join a selection of many only where there is nothing else, so that none is built by accident.
function standing(targets) {
  const there = targets.filter((each) => !each.dataset.vacant);
  return there.length ? there : targets;
}

export function selection(root, filter = "[data-place]") {
  let chosen = new Set();
  let cursor = null; // the token of the target that takes the focus
  let press = null;
  const board = () => root.querySelector(".board");
  const targets = () => [...board().querySelectorAll(filter)];

  function paint() {
    const all = targets();
    const current = all.find((each) => each.dataset.place === cursor) ?? all.find((each) => each.dataset.kind === "column") ?? all[0];
    for (const each of all) {
      each.setAttribute("aria-pressed", each.dataset.on ?? chosen.has(each.dataset.place));
      each.tabIndex = each === current ? 0 : -1;
    }
    return current;
  }

  // `how` is "only", "add" or "toggle".
  function select(picked, how = "only") {
    const tokens = picked.map((each) => each.dataset.place);
    const off = how === "toggle" && tokens.every((token) => chosen.has(token));
    if (how === "only") chosen = new Set();
    for (const token of tokens) off ? chosen.delete(token) : chosen.add(token);
    paint();
    root.dispatchEvent(new CustomEvent("selected", { detail: [...chosen] }));
  }

  function focus(target) {
    if (target) cursor = target.dataset.place;
    paint()?.focus({ preventScroll: true });
  }

  function markBubbles() {
    for (const ring of board().querySelectorAll("[data-axis]")) {
      ring.setAttribute("tabindex", 0);
      ring.setAttribute("role", "button");
      ring.setAttribute("aria-label", `${ring.dataset.axis}通りを選ぶ`);
    }
  }

  function under(element) {
    const { axis, direction } = element.closest("[data-axis]")?.dataset ?? {};
    if (axis === undefined) return [element.closest(filter)].filter(Boolean);
    const names = (each) => each.dataset.place.split("|").filter((_, i) => i && i % 2 === +(direction === "X"));
    return standing(targets().filter((each) => names(each).every((name) => name === axis)));
  }

  function neighbour(from, [dx, dy]) {
    const [x, y] = middle(from);
    let [best, least] = [null, Infinity];
    for (const each of targets()) {
      const [a, b] = middle(each);
      const [ahead, aside] = [(a - x) * dx + (b - y) * dy, Math.abs((a - x) * dy + (b - y) * dx)];
      if (ahead > 2 && ahead > aside && ahead + 8 * aside < least) [best, least] = [each, ahead + 8 * aside];
    }
    return best;
  }

  root.addEventListener("pointerdown", (event) => {
    if (event.button === 0 && event.target.closest(".board svg")) press = { x: event.pageX, y: event.pageY, on: event.target };
  });
  addEventListener("pointermove", ({ pageX, pageY }) => {
    if (!press || (!press.band && Math.hypot(pageX - press.x, pageY - press.y) < LEAST_DRAG)) return;
    press.band ??= document.body.appendChild(Object.assign(document.createElement("div"), { className: "band" }));
    const box = { left: Math.min(pageX, press.x), top: Math.min(pageY, press.y), width: Math.abs(pageX - press.x), height: Math.abs(pageY - press.y) };
    for (const [side, length] of Object.entries(box)) press.band.style[side] = `${length}px`;
  });
  addEventListener("pointerup", (event) => {
    if (!press) return;
    const adding = event.shiftKey || event.ctrlKey || event.metaKey;
    const box = press.band?.getBoundingClientRect();
    const inside = ([x, y]) => box.left <= x && x <= box.right && box.top <= y && y <= box.bottom;
    const picked = box ? standing(targets().filter((each) => inside(middle(each)))) : under(press.on);
    press.band?.remove();
    press = null;
    select(picked, !adding ? "only" : box ? "add" : "toggle");
    focus(picked[0]);
  });
  addEventListener("pointercancel", () => {
    press?.band?.remove();
    press = null;
  });

  root.addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (!target.closest(".board")) return;
    if (key in ARROWS) {
      const next = neighbour(target, ARROWS[key]);
      if (next && event.shiftKey) select([...under(target), next].filter((each) => !each.dataset.vacant), "add");
      if (next) focus(next);
      next?.scrollIntoView({ block: "nearest", inline: "nearest" });
    } else if (key === " " || key === "Enter") select(under(target), key === " " ? "toggle" : "only");
    else if (key === "Escape") select([]);
    else if (key.toLowerCase() === "a" && (event.ctrlKey || event.metaKey)) select(standing(targets()));
    else return;
    event.preventDefault();
  });

  function redraw() {
    const kept = targets().filter((each) => chosen.has(each.dataset.place));
    if (kept.length < chosen.size) select(kept);
    paint();
    markBubbles();
  }

  redraw();
  return { redraw, focus, select, targets, selectAll: () => select(standing(targets())) };
}
