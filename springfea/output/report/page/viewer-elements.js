// The 27-node hexahedra of a solid, and the value of a field at any point inside them.

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const plus = (a, factor, b) => [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

function cross(a, b) {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

// An element is a cell of its strand's section in one layer. Its node i + 3j + 9k lies at the
// reference place (i, j, k)/2, with k along the wire.
function elementOf(strand, layer, cell) {
  const inPlane = strand.section.length;
  const nodes = new Int32Array(27);
  for (let node = 0; node < 27; node++) {
    nodes[node] = (2 * layer + Math.floor(node / 9)) * inPlane + strand.cells[cell][node % 9];
  }
  return { strand, nodes, leftOut: strand.leftOut.has(layer) };
}

const quadratic = (t) => [(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)];

// The shape functions that are not zero at a reference place, and whose they are.
function shapesAt(place) {
  const [alongI, alongJ, alongK] = place.map(quadratic);
  const shapes = { place, owners: [], weights: [] };
  for (let node = 0; node < 27; node++) {
    const i = node % 3, j = Math.floor(node / 3) % 3, k = Math.floor(node / 9);
    const weight = alongI[i] * alongJ[j] * alongK[k];
    if (weight !== 0) {
      shapes.owners.push(node);
      shapes.weights.push(weight);
    }
  }
  return shapes;
}

// One of the strand's arrays, which has `size` numbers for each node, at that place.
function interpolate(element, { owners, weights }, array, size) {
  const values = size === 3 ? [0, 0, 0] : [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < owners.length; i++) {
    const first = size * element.nodes[owners[i]];
    for (let k = 0; k < size; k++) values[k] += weights[i] * array[first + k];
  }
  return values;
}

const pointIn = (element, shapes) => interpolate(element, shapes, element.strand.arrays.points, 3);

function motionIn(element, shapes, field) {
  return interpolate(element, shapes, element.strand.arrays[field.motion], 3);
}

// A measure of the stress xx, yy, zz, xy, yz, xz. The principal stresses are by Lode's angle.
function stressMeasure(name, stress) {
  const mean = (stress[0] + stress[1] + stress[2]) / 3;
  const x = stress[0] - mean, y = stress[1] - mean, z = stress[2] - mean;
  const xy = stress[3], yz = stress[4], xz = stress[5];
  const j2 = (x * x + y * y + z * z) / 2 + xy * xy + yz * yz + xz * xz;
  if (name === "von_mises_stress") return Math.sqrt(3 * j2);
  const j3 = x * y * z + 2 * xy * yz * xz - x * yz * yz - y * xz * xz - z * xy * xy;
  const radius = Math.sqrt(j2 / 3);
  const angle = Math.acos(clamp(j3 / (2 * radius * radius * radius) || 0, -1, 1)) / 3;
  const highest = mean + 2 * radius * Math.cos(angle);
  const lowest = mean + 2 * radius * Math.cos(angle + (2 * Math.PI) / 3);
  return name === "shear_stress" ? (highest - lowest) / 2 : Math.max(highest, -lowest);
}

// The field's value in its own unit, or NaN where stress is left out. The tensor is interpolated
// and not its measure, since that has a kink wherever the stress passes through zero.
function valueIn(element, shapes, field) {
  if (!field.measure) return field.factor * Math.hypot(...motionIn(element, shapes, field));
  if (element.leftOut) return NaN;
  const stress = interpolate(element, shapes, element.strand.arrays.stress, 6);
  return stressMeasure(field.measure, stress);
}
