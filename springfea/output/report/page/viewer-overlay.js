// The words of the viewer: its scale, caption and labels, and what the probe reads.

const part = (name) => document.getElementById(`viewer-${name}`);
const BUTTONS_WIDTH = 32; // pixels, in the lower right corner
const PROBE_HINT = "Drag to turn. Click or tap to read a value.";

function spanOf(text) {
  return Object.assign(document.createElement("span"), { textContent: text });
}

function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
}

function writeScale(field) {
  part("title").textContent = field.title;
  part("bar").style.background = `linear-gradient(to right, ${SCALE_COLOURS.join(", ")})`;
  const ticks = field.ticks.map(([share, text]) => {
    const tick = spanOf(text);
    tick.style.left = `${100 * share}%`;
    return tick;
  });
  part("ticks").replaceChildren(...ticks);
}

function writeCaption(field, scale) {
  const { free, deformed } = field.captions;
  part("caption").replaceChildren(spanOf(scale ? deformed.replace("{}", scale) : free));
  part("caption").dataset.longest = deformed.replace("{}", "0.0000");
  part("deform").setAttribute("aria-valuetext", scale ? `times ${scale}` : "free shape");
}

// A number whose last digit stands for this power of ten.
function rounded(value, lastDigit) {
  const steps = Math.round(value / 10 ** lastDigit) || 0;
  return (steps * 10 ** lastDigit).toFixed(clamp(-lastDigit, 0, 20));
}

// What the probe says of a point that was picked. Its place is that in the solved solid.
function readingOf(hit, { field, solid, length }) {
  if (!hit.element) return "This part is not solved, so it has no value.";
  const value = valueIn(hit.element, shapesAt(hit.place), field);
  if (Number.isNaN(value)) return "Stress is left out here, at a support or load.";
  const lastDigit = Math.floor(Math.log10(solid.size / length.size)) - 3;
  const place = plus(hit.point, -1, hit.element.strand.shift);
  const [x, y, z] = place.map((coordinate) => rounded(coordinate / length.size, lastDigit));
  const where = `x ${x}, y ${y}, z ${z} ${length.unit}`;
  return `${rounded(value, field.lastDigit)} ${field.unit} at ${where}`;
}

function writeProbe(text) {
  part("probe").textContent = text ?? PROBE_HINT;
  part("probe").classList.toggle("viewer-hint", !text);
}

// Puts a dot at a pixel, or hides it for null.
function placeDot(name, at) {
  part(name).toggleAttribute("hidden", !at);
  if (at) setAttributes(part(name), { cx: at[0], cy: at[1] });
}

// The label stands in the corner nearest to the peak, and a line leads from it to the dot.
function placePeak(text, at, isBehind, [width, height]) {
  const label = part("peak");
  placeDot("peak-dot", at);
  part("leader").toggleAttribute("hidden", !at);
  label.hidden = !text;
  if (!text) return;
  label.textContent = text;
  if (!at) label.textContent += " (cut away)";
  else if (isBehind) label.textContent += " (hidden)";
  const wide = label.offsetWidth, high = label.offsetHeight;
  const isLeft = !at || at[0] < width / 2 + 10;
  const isLow = at && at[1] > 0.6 * height && at[1] < height - high - 10;
  const left = isLeft ? 2 : width - wide - (isLow ? BUTTONS_WIDTH : 2);
  const top = isLow ? height - high - 2 : 2;
  Object.assign(label.style, { left: `${left}px`, top: `${top}px` });
  if (!at) return;
  part("peak-dot").classList.toggle("viewer-behind", isBehind);
  const x1 = clamp(at[0], left, left + wide), y1 = clamp(at[1], top, top + high);
  setAttributes(part("leader"), { x1, y1, x2: at[0], y2: at[1] });
}

// Each value stands beside its arrow, at the first place that is on the canvas and clear of the
// peak's dot and label.
function placeLoads(loads, peakPixel, [width, height]) {
  part("loads").replaceChildren(...loads.map(({ text }) => spanOf(text)));
  const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = part("peak");
  const taken = [{ left: offsetLeft, top: offsetTop, wide: offsetWidth, high: offsetHeight }];
  if (peakPixel) taken.push({ left: peakPixel[0] - 6, top: peakPixel[1] - 6, wide: 12, high: 12 });
  loads.forEach(({ at: [x, y] }, index) => {
    const label = part("loads").children[index];
    const wide = label.offsetWidth, high = label.offsetHeight;
    const corners = [
      [x + 6, y - high / 2],
      [clamp(x - wide / 2, 0, width - wide), y - high - 8],
      [x - 6 - wide, y - high / 2],
      [x + 6, y + 4],
      [x + 6, offsetTop + offsetHeight + 1],
    ];
    const boxes = corners.map(([left, top]) => ({ left, top, wide, high }));
    const isInside = ({ left, top }) => left >= 0 && left + wide <= width && top >= 0;
    const isFree = (box) => isInside(box) && !taken.some((other) => overlap(box, other));
    const { left, top } = boxes.find(isFree) ?? boxes[0];
    label.hidden = x < 0 || x > width || y < 0 || y > height;
    Object.assign(label.style, { left: `${left}px`, top: `${top}px` });
  });
}

function overlap(a, b) {
  const across = a.left < b.left + b.wide && b.left < a.left + a.wide;
  return across && a.top < b.top + b.high && b.top < a.top + a.high;
}
