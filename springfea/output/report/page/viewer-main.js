// The viewer: what it shows, and what the user has made of it.

const SWING_PERIOD = 1600; // milliseconds, for a mode shape
const SETTLING_TIME = 150; // milliseconds of rest before asking whether the peak is hidden

class Viewer {
  camera = new Camera();
  model = null;
  chosenField = null; // the name that the user chose, if any
  cut = null;
  cutAxis = null;
  probe = null; // the point that was picked, or only a `pixel` if there was nothing there
  isPeakBehind = false;

  constructor(canvas, gl) {
    this.canvas = canvas;
    this.painter = new Painter(gl);
    listenToPointers(canvas, this);
    listenToWheel(canvas, this);
    listenToKeys(canvas, this);
    listenToControls(this);
    new ResizeObserver(() => this.draw()).observe(canvas);
    canvas.addEventListener("webglcontextlost", (event) => event.preventDefault());
    canvas.addEventListener("webglcontextrestored", () => {
      this.painter = new Painter(gl);
      this.painter.load(this.meshes);
      this.draw();
    });
  }

  // A model of the same kind keeps the user's view and switches.
  show(model) {
    if (model.kind !== this.model?.kind) {
      this.camera.reset();
      this.chosenField = this.cutAxis = null;
      part("cut").value = part("deform").value = 0;
      part("edges").checked = false;
    }
    this.model = model;
    const names = Object.keys(model.fields);
    part("field").replaceChildren(...names.map((name) => new Option(name)));
    this.showField(names.includes(this.chosenField) ? this.chosenField : model.first);
    document.getElementById("viewer").hidden = false;
    this.draw();
  }

  chooseField(name) {
    this.chosenField = name;
    this.showField(name);
  }

  showField(name) {
    const field = this.model.fields[name], solid = this.model.solids[field.solid];
    const probe = solid === this.solid ? this.probe : null;
    Object.assign(this, { field, solid, isPeakBehind: false });
    this.meshes = { skin: skinOf(solid, field), ...propsOf(solid) };
    this.painter.load(this.meshes);
    this.camera.frame(Object.values(this.meshes), field.view, field.scale);
    this.updateCut();
    part("field").value = name;
    part("deform").disabled = field.swings || !field.scale;
    writeScale(field);
    this.setProbe(probe?.point ? probe : null);
  }

  // A cut starts from the side that faces the user, and keeps to that side until it is closed.
  slideCut() {
    if (Number(part("cut").value) === 0) this.cutAxis = null;
    this.isCutStale = true;
    this.clearProbe();
  }

  updateCut() {
    const share = Number(part("cut").value);
    if (share) this.cutAxis ??= this.camera.facingAxis();
    this.cut = share ? cutThrough(this.meshes.skin, this.cutAxis, share) : null;
    this.meshes.cutFace = share ? cutFaceOf(this.solid, this.field, this.cut) : new Mesh();
    this.painter.load({ cutFace: this.meshes.cutFace });
    this.isCutStale = false;
  }

  // The factor on the motion, to the two digits that the caption states.
  get scale() {
    const chosen = part("deform").value * this.field.scale;
    if (!this.field.swings) return Number(chosen.toPrecision(2));
    const phase = this.isSwinging ? performance.now() / SWING_PERIOD : 0.25;
    return this.field.scale * Math.sin(2 * Math.PI * phase);
  }

  get isSwinging() {
    return this.field.swings && !matchMedia("(prefers-reduced-motion: reduce)").matches;
  }

  // The pixel of something that has a `point` and a `motion`.
  seen({ point, motion }) {
    return this.camera.project(plus(point, this.scale, motion));
  }

  get peakPixel() {
    const { peak } = this.field;
    return peak && !isCutAway(this.cut, peak.point) ? this.seen(peak) : null;
  }

  get probePixel() {
    return this.probe && (this.probe.pixel ?? this.seen(this.probe));
  }

  // Where the keys and the buttons act.
  get focus() {
    return this.probePixel ?? this.peakPixel ?? this.camera.size.map((side) => side / 2);
  }

  zoomBy(factor) {
    this.camera.zoomBy(factor, this.focus);
  }

  goHome() {
    this.camera.reset();
  }

  pickAt(pixel) {
    if (this.isCutStale) this.updateCut();
    return pick(this.camera, this.meshes, pixel, { scale: this.scale, cut: this.cut });
  }

  probeAt(pixel) {
    this.setProbe(this.pickAt(pixel) ?? { pixel });
  }

  // Without a peak in sight, it probes where the keys act.
  probePeak() {
    if (this.peakPixel) this.setProbe(nearestWithValue(this.meshes.skin, this.field.peak.point));
    else this.probeAt(this.focus);
  }

  moveProbe(across, down) {
    const [x, y] = this.focus, [width, height] = this.camera.size;
    this.probeAt([clamp(x + across, 0, width), clamp(y + down, 0, height)]);
  }

  clearProbe() {
    this.setProbe(null);
  }

  setProbe(probe) {
    this.probe = probe;
    const shown = { field: this.field, solid: this.solid, length: this.model.length };
    if (probe?.point) writeProbe(readingOf(probe, shown));
    else writeProbe(probe && "There is no spring at this point.");
    this.drawSoon();
  }

  drawSoon() {
    this.frameRequest ??= requestAnimationFrame(() => this.draw());
  }

  // A hidden canvas has no size. It is drawn when it gets one.
  draw() {
    cancelAnimationFrame(this.frameRequest);
    this.frameRequest = null;
    if (!this.model) return;
    if (this.isCutStale) this.updateCut();
    const { scale, cut, canvas } = this;
    writeCaption(this.field, this.field.swings ? 0 : scale);
    if (!canvas.clientWidth || !canvas.clientHeight) return;
    this.camera.size = [canvas.clientWidth, canvas.clientHeight];
    this.painter.draw(this.camera, { scale, cut, edges: part("edges").checked });
    this.placeLabels();
    if (this.model.call === lastCall) canvas.dataset.ready = "yes";
    clearTimeout(this.settling);
    if (this.isSwinging) this.drawSoon();
    else this.settling = setTimeout(() => this.checkPeak(), SETTLING_TIME);
  }

  placeLabels() {
    const { size } = this.camera;
    placePeak(this.field.peak?.text ?? "", this.peakPixel, this.isPeakBehind, size);
    const loads = this.solid.loads.map((load) => ({ text: load.text, at: this.seen(load) }));
    placeLoads(loads, this.peakPixel, size);
    placeDot("probe-dot", this.probePixel);
  }

  checkPeak() {
    const at = this.peakPixel, hit = at && this.pickAt(at);
    const leeway = 0.004 * this.solid.size * this.camera.pixels;
    this.isPeakBehind = Boolean(hit) && hit.near > at[2] + leeway;
    this.placeLabels();
  }
}

let theViewer = null;
let lastCall = 0;

// Shows the data of model_for_browser in the page's #viewer, in place of any before. Of calls that
// overlap, the last is shown. Resolves to false if the browser cannot draw it.
export async function showModel(data) {
  const canvas = part("canvas"), call = ++lastCall;
  const gl = canvas.getContext("webgl2", { preserveDrawingBuffer: true });
  if (!gl || !globalThis.DecompressionStream) return false;
  delete canvas.dataset.ready;
  const unpackOne = async ([name, solid]) => [name, await unpackSolid(solid)];
  const solids = Object.fromEntries(await Promise.all(Object.entries(data.solids).map(unpackOne)));
  if (call === lastCall) {
    if (theViewer?.canvas !== canvas) theViewer = new Viewer(canvas, gl);
    theViewer.show({ ...data, solids, call });
  }
  return true;
}
