// A parallel projection that the user turns and zooms, and what it sees at a pixel.

const MOST_ZOOM = 60;
const MARGIN = { side: 10, top: 22, bottom: 4 }; // in pixels; the peak's label is at the top

class Camera {
  axes = []; // to the right, up, and toward the eye
  size = [1, 1]; // of the canvas, in CSS pixels
  zoom = 1;
  aside = [0, 0, 0]; // from the middle of the model to that of the picture, over its depth
  isTurned = false;

  // Fits the meshes, free and moved by `scale`, as they are seen from the first `view`.
  frame(meshes, view, scale) {
    const low = [Infinity, Infinity, Infinity], high = low.map((value) => -value);
    for (const mesh of meshes) {
      const stride = mesh.elements[0] ? 4 : 1; // the skin has vertices to spare
      for (let vertex = 0; vertex < mesh.elements.length; vertex += stride) {
        const free = mesh.read(vertex, "point");
        const moved = plus(free, scale, mesh.read(vertex, "motion"));
        for (let k = 0; k < 3; k++) {
          low[k] = Math.min(low[k], dot(view[k], free), dot(view[k], moved));
          high[k] = Math.max(high[k], dot(view[k], free), dot(view[k], moved));
        }
      }
    }
    this.extent = plus(high, -1, low);
    this.depth = 1.5 * Math.hypot(...this.extent);
    const halfWay = plus(low, 0.5, this.extent);
    this.middle = view.reduce((sum, axis, k) => plus(sum, halfWay[k], axis), [0, 0, 0]);
    this.firstView = view;
    if (!this.isTurned) this.axes = view;
  }

  reset() {
    Object.assign(this, { axes: this.firstView, zoom: 1, aside: [0, 0, 0], isTurned: false });
  }

  // To a millimetre.
  get pixels() {
    const width = Math.max(this.size[0] - 2 * MARGIN.side, 1);
    const height = Math.max(this.size[1] - MARGIN.top - MARGIN.bottom, 1);
    return this.zoom * Math.min(width / this.extent[0], height / this.extent[1]);
  }

  // The point in the middle of the canvas.
  get centre() {
    const lift = (MARGIN.top - MARGIN.bottom) / 2 / this.pixels;
    return plus(plus(this.middle, this.depth, this.aside), lift, this.axes[1]);
  }

  // The x and y of a point from the canvas's upper left, and how near it is, all in pixels.
  project(point) {
    const [x, y, z] = this.axes.map((axis) => dot(axis, plus(point, -1, this.centre)));
    return plus([this.size[0] / 2, this.size[1] / 2, 0], this.pixels, [x, -y, z]);
  }

  // By angles in radians, as if the near side were dragged to the right and down.
  turn(across, down) {
    const rotated = (a, b, angle) => {
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      return [plus(plus([0, 0, 0], cos, a), sin, b), plus(plus([0, 0, 0], cos, b), -sin, a)];
    };
    const [right, between] = rotated(this.axes[0], this.axes[2], across);
    const [up, toward] = rotated(this.axes[1], between, -down);
    this.axes = [right, up, toward];
    this.isTurned = true;
  }

  // By pixels. The middle of the picture stays within the model's reach.
  pan(across, down) {
    const unit = 1 / (this.pixels * this.depth);
    const aside = plus(plus(this.aside, -across * unit, this.axes[0]), down * unit, this.axes[1]);
    this.aside = aside.map((part) => clamp(part, -0.35, 0.35));
  }

  // Going in keeps the pixel `at` still. Going out leads back to the whole spring.
  zoomBy(factor, at) {
    const before = this.zoom;
    this.zoom = clamp(before * factor, 1, MOST_ZOOM);
    if (this.zoom > before) {
      const growth = this.zoom / before - 1;
      this.pan(growth * (this.size[0] / 2 - at[0]), growth * (this.size[1] / 2 - at[1]));
    } else if (before > 1) {
      const left = (1 - 1 / this.zoom) / (1 - 1 / before);
      this.aside = this.aside.map((part) => part * left);
    }
  }

  // The coordinate axis that points most nearly at the eye.
  facingAxis() {
    const sizes = this.axes[2].map(Math.abs), axis = sizes.indexOf(Math.max(...sizes));
    return { axis, sign: Math.sign(this.axes[2][axis]) };
  }
}

// The x, y and nearness of every vertex of a mesh, as Camera.project gives them.
function projectAll(camera, mesh, scale) {
  const origin = camera.project([0, 0, 0]), { vertices } = mesh;
  const rows = [1, -1, 1].map((sign, k) => plus([0, 0, 0], sign * camera.pixels, camera.axes[k]));
  const seen = new Float32Array(3 * mesh.elements.length), moved = [0, 0, 0];
  for (let vertex = 0; vertex < mesh.elements.length; vertex++) {
    const at = vertex * VERTEX.size;
    for (let k = 0; k < 3; k++) {
      moved[k] = vertices[at + VERTEX.point + k] + scale * vertices[at + VERTEX.motion + k];
    }
    for (let k = 0; k < 3; k++) seen[3 * vertex + k] = origin[k] + dot(rows[k], moved);
  }
  return seen;
}

// The nearest point of the opaque meshes under a pixel, or null. It has its free `point`, its
// `motion`, and its `element` and `place` in that; a part that is not solved has no element.
function pick(camera, meshes, [x, y], { scale, cut }) {
  let best = null;
  for (const name of ["skin", "cutFace", "unsolved"]) {
    const mesh = meshes[name], { corners } = mesh, seen = projectAll(camera, mesh, scale);
    const area = (a, b) => {
      return (seen[3 * a] - x) * (seen[3 * b + 1] - y) - (seen[3 * b] - x) * (seen[3 * a + 1] - y);
    };
    for (let first = 0; first < corners.length; first += 3) {
      const a = corners[first], b = corners[first + 1], c = corners[first + 2];
      const atA = area(b, c), atB = area(c, a), atC = area(a, b), whole = atA + atB + atC;
      if (whole === 0 || atA * whole < 0 || atB * whole < 0 || atC * whole < 0) continue;
      const shares = [atA / whole, atB / whole, atC / whole];
      const blend = (attribute) => [a, b, c].reduce(
        (sum, vertex, k) => plus(sum, shares[k], mesh.read(vertex, attribute)), [0, 0, 0]);
      const near = dot(shares, [seen[3 * a + 2], seen[3 * b + 2], seen[3 * c + 2]]);
      const point = blend("point");
      if ((best && near <= best.near) || (LAYERS[name].isCut && isCutAway(cut, point))) continue;
      const element = mesh.elements[a];
      best = { near, point, element, motion: blend("motion"), place: blend("place") };
    }
  }
  return best;
}

// The vertex nearest to a point, of those that are not grey, in the form that `pick` gives.
function nearestWithValue(mesh, target) {
  let best = 0, least = Infinity;
  for (let vertex = 0; vertex < mesh.elements.length; vertex++) {
    if (mesh.vertices[vertex * VERTEX.size + VERTEX.level] < 0) continue;
    const offset = plus(mesh.read(vertex, "point"), -1, target);
    if (dot(offset, offset) < least) [best, least] = [vertex, dot(offset, offset)];
  }
  const [point, motion, place] = ["point", "motion", "place"].map((name) => mesh.read(best, name));
  return { point, element: mesh.elements[best], motion, place };
}
