// Mouse, touch and keys on the canvas, turned into calls on the viewer.

const PIXELS_IN_A_RADIAN = 120;
const TAP_REACH = 5; // pixels that a press may move, and still be a click or a tap
const KEY_TURN = Math.PI / 18;
const KEY_STEP = 3; // pixels by which a key moves the probe
const ZOOM_STEP = 1.5;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function pixelOf(event) {
  const box = event.currentTarget.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}

const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

// One pointer turns, or pans with Shift. Two pinch and pan. A press that stays put probes.
function listenToPointers(canvas, viewer) {
  const pointers = new Map(), { camera } = viewer;
  let pressedAt = null;
  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    pointers.set(event.pointerId, pixelOf(event));
    pressedAt = pointers.size === 1 ? pixelOf(event) : null;
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    const from = pointers.get(event.pointerId), to = pixelOf(event);
    if (!from || (pressedAt && distance(pressedAt, to) < TAP_REACH)) return;
    pressedAt = null;
    pointers.set(event.pointerId, to);
    const across = to[0] - from[0], down = to[1] - from[1];
    const other = [...pointers.values()].find((pixel) => pixel !== to);
    if (other) {
      const middle = [(to[0] + other[0]) / 2, (to[1] + other[1]) / 2];
      camera.pan(across / 2, down / 2);
      camera.zoomBy(distance(to, other) / Math.max(distance(from, other), 1), middle);
    } else if (event.shiftKey) {
      camera.pan(across, down);
    } else {
      camera.turn(across / PIXELS_IN_A_RADIAN, down / PIXELS_IN_A_RADIAN);
    }
    viewer.drawSoon();
  });
  canvas.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && pressedAt) viewer.probeAt(pressedAt);
  });
  canvas.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
}

// With nothing left to zoom out of, the wheel scrolls the page as usual.
function listenToWheel(canvas, viewer) {
  const onWheel = (event) => {
    if (event.deltaY >= 0 && viewer.camera.zoom === 1) return;
    event.preventDefault();
    const pixels = event.deltaMode === event.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
    viewer.camera.zoomBy(Math.exp(-clamp(pixels, -200, 200) / 400), pixelOf(event));
    viewer.drawSoon();
  };
  canvas.addEventListener("wheel", onWheel, { passive: false });
}

function listenToKeys(canvas, viewer) {
  const actions = {
    "+": () => viewer.zoomBy(ZOOM_STEP),
    "=": () => viewer.zoomBy(ZOOM_STEP),
    "-": () => viewer.zoomBy(1 / ZOOM_STEP),
    Home: () => viewer.goHome(),
    Enter: () => viewer.probePeak(),
    Escape: () => viewer.clearProbe(),
  };
  canvas.addEventListener("keydown", (event) => {
    const arrow = ARROWS[event.key], action = actions[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !(arrow || action)) return;
    event.preventDefault();
    if (action) action();
    else if (event.shiftKey) viewer.moveProbe(KEY_STEP * arrow[0], KEY_STEP * arrow[1]);
    else viewer.camera.turn(KEY_TURN * arrow[0], KEY_TURN * arrow[1]);
    viewer.drawSoon();
  });
}

function listenToControls(viewer) {
  const on = (name, type, action) => {
    part(name).addEventListener(type, () => {
      action();
      viewer.drawSoon();
    });
  };
  on("field", "change", () => viewer.chooseField(part("field").value));
  on("cut", "input", () => viewer.slideCut());
  on("deform", "input", () => {});
  on("edges", "input", () => {});
  on("in", "click", () => viewer.zoomBy(ZOOM_STEP));
  on("out", "click", () => viewer.zoomBy(1 / ZOOM_STEP));
  on("home", "click", () => viewer.goHome());
}
