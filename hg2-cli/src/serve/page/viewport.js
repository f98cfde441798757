// Panning and zooming a picture, by mouse, touch and keyboard.

const LARGEST_FIT = 1.3;
/** A picture that fits only below the first scale opens in part, at the second. */
const [SMALLEST_START, READABLE] = [0.5, 0.8];
/** The strip at the bottom that the buttons cover. */
const TOOLS = 46;
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class Viewport {
  #canvas;
  #svg;
  #size;
  #view = { x: 0, y: 0, scale: 1 };
  #pointers = new Map();
  #travelled = 0;
  #touched = false;

  constructor(canvas) {
    this.#canvas = canvas;
    new ResizeObserver(() => (this.#touched ? this.#draw() : this.#start())).observe(canvas);
    canvas.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    canvas.addEventListener("pointerdown", (event) => {
      this.#pointers.set(event.pointerId, this.#at(event));
      this.#travelled = 0;
    });
    addEventListener("pointermove", (event) => this.#drag(event));
    for (const type of ["pointerup", "pointercancel"]) {
      addEventListener(type, (event) => this.#pointers.delete(event.pointerId));
    }
    // The click that ends a drag is not meant for the node under it.
    const swallow = (event) => event.detail && this.#travelled > 5 && event.stopPropagation();
    canvas.addEventListener("click", swallow, { capture: true });
    canvas.addEventListener("keydown", (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.press(event.key)) {
        event.preventDefault();
      }
    });
    canvas.addEventListener("focusin", ({ target }) => {
      if (target !== canvas && target.matches(":focus-visible")) this.#reveal(target);
    });
  }

  show(svg) {
    this.#svg = svg;
    this.#size = { width: svg.viewBox.baseVal.width, height: svg.viewBox.baseVal.height };
    this.#canvas.replaceChildren(svg);
    this.#start();
  }

  /** Does what `key` stands for, and says whether it stands for anything. */
  press(key) {
    const middle = { x: this.#canvas.clientWidth / 2, y: this.#canvas.clientHeight / 2 };
    if (key === "+" || key === "=") this.#zoom(1.3, middle);
    else if (key === "-") this.#zoom(1 / 1.3, middle);
    else if (key === "0") this.#fit(0);
    else if (key in ARROWS) this.#pan(...ARROWS[key].map((way) => way * 60));
    else return false;
    return true;
  }

  #start() {
    if (!this.#svg) return;
    this.#fit(0);
    if (this.#view.scale < SMALLEST_START) {
      this.#fit(READABLE);
      this.#reveal(this.#svg.querySelector(".node"));
    }
    this.#touched = false;
  }

  #fit(smallest) {
    const [width, height] = [this.#canvas.clientWidth, this.#canvas.clientHeight - TOOLS];
    const whole = Math.min(width / this.#size.width, height / this.#size.height, LARGEST_FIT);
    const scale = Math.max(whole, smallest, 0.001);
    const x = Math.max(0, (width - this.#size.width * scale) / 2);
    this.#view = { x, y: Math.max(0, (height - this.#size.height * scale) / 2), scale };
    this.#touched = true;
    this.#draw();
  }

  #reveal(target) {
    const [box, room] = [target, this.#canvas].map((shown) => shown.getBoundingClientRect());
    const across = box.left < room.left || box.right > room.right;
    const down = box.top < room.top || box.bottom > room.bottom - TOOLS;
    this.#pan(
      across ? (room.left + room.right - box.left - box.right) / 2 : 0,
      down ? (room.top + room.bottom - box.top - box.bottom) / 2 : 0,
    );
  }

  #at(event) {
    const { left, top } = this.#canvas.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }

  #wheel(event) {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    this.#zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)), this.#at(event));
  }

  #drag(event) {
    const before = this.#pointers.get(event.pointerId);
    if (!before) return;
    const now = this.#at(event);
    const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
    const other = [...this.#pointers.values()].find((pointer) => pointer !== before);
    this.#pointers.set(event.pointerId, now);
    this.#travelled += distance(before, now);
    if (other) this.#zoom(distance(now, other) / (distance(before, other) || 1), other);
    else this.#pan(now.x - before.x, now.y - before.y);
  }

  #pan(x, y) {
    this.#view.x += x;
    this.#view.y += y;
    this.#touched = true;
    this.#draw();
  }

  /** Zooms so that what lies under `fixed` stays there. */
  #zoom(factor, fixed) {
    const { x, y, scale } = this.#view;
    this.#view.scale = Math.min(4, Math.max(Math.min(scale, 0.05), scale * factor));
    const growth = this.#view.scale / scale - 1;
    this.#pan((x - fixed.x) * growth, (y - fixed.y) * growth);
  }

  #draw() {
    const { x, y, scale } = this.#view;
    const box = [-x, -y, this.#canvas.clientWidth, this.#canvas.clientHeight];
    this.#svg?.setAttribute("viewBox", box.map((length) => length / scale).join(" "));
  }
}
