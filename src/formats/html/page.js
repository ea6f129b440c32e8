// @ts-check
// Every step is in the page already. This only chooses which are shown, by setting classes.

/** @typedef {(step: number, last: number) => number} Move */

/** How many earlier steps stay in view. */
const TRAIL = 3;

/** @type {Record<string, Move | undefined>} */
const MOVES = {
  start: () => 0,
  back: (step) => Math.max(step - 1, 0),
  next: (step, last) => Math.min(step + 1, last),
  end: (_, last) => last,
};

/** @type {Record<string, string | undefined>} */
const KEYS = { ArrowLeft: "back", ArrowRight: "next", Home: "start", End: "end" };

/**
 * @param {ParentNode} parent
 * @param {string} selector
 * @returns {HTMLElement[]}
 */
function all(parent, selector) {
  return Array.from(parent.querySelectorAll(selector));
}

class Stepper {
  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.columns = all(root, ".column").map((column) => all(column, "li"));
    this.last = Math.max(...this.columns.map((steps) => steps.length - 1));
    this.step = 0;
    this.showsAll = false;
    all(root, ".controls").forEach((controls) => (controls.hidden = this.last < 1));
    for (const button of all(root, "button")) {
      button.addEventListener("click", () => this.act(button.dataset.move ?? ""));
    }
    // A click anywhere on it then gives it the keys.
    root.tabIndex = -1;
    this.show();
  }

  /** @param {string} name A move, or "all". */
  act(name) {
    this.showsAll = name === "all" && !this.showsAll;
    this.step = MOVES[name]?.(this.step, this.last) ?? this.step;
    this.show();
  }

  show() {
    const { root, step, last, showsAll } = this;
    root.classList.toggle("stepping", !showsAll);
    root.classList.toggle("finished", step === last);
    for (const steps of this.columns) {
      const current = Math.min(step, steps.length - 1);
      steps.forEach((item, number) => {
        item.classList.toggle("current", number === current);
        item.classList.toggle("recent", number < current && number >= current - TRAIL);
      });
    }
    for (const figure of all(root, "figure")) {
      figure.classList.toggle("current", figure.dataset.step === String(step));
    }
    for (const button of all(root, "button")) {
      const move = MOVES[button.dataset.move ?? ""];
      // A button that was truly disabled would lose the focus.
      if (move) button.setAttribute("aria-disabled", String(!showsAll && move(step, last) === step));
      else button.setAttribute("aria-pressed", String(showsAll));
    }
    for (const output of all(root, "output")) {
      output.textContent = showsAll ? "" : `${step} of ${last}`;
    }
  }

  isInView() {
    const { top, bottom } = this.root.getBoundingClientRect();
    return bottom > 0 && top < window.innerHeight;
  }
}

const steppers = all(document, ".stepper").map((root) => new Stepper(root));

// The arrows go to the walkthrough with the focus, or else to the first in view.
document.addEventListener("keydown", (event) => {
  const name = KEYS[event.key];
  if (!name || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const inView = steppers.filter((stepper) => stepper.isInView());
  const focused = inView.find((stepper) => stepper.root.contains(document.activeElement));
  const chosen = focused ?? (event.key.startsWith("Arrow") ? inView[0] : undefined);
  if (!chosen) return;
  event.preventDefault();
  if (!focused) chosen.root.focus({ preventScroll: true });
  chosen.act(name);
});

// Paper cannot be unfolded.
window.addEventListener("beforeprint", () => {
  const folded = all(document, "details:not([open])");
  const setOpen = (/** @type {boolean} */ isOpen) => folded.forEach((part) => part.toggleAttribute("open", isOpen));
  setOpen(true);
  window.addEventListener("afterprint", () => setOpen(false), { once: true });
});
