// The face that a plane cuts through the solid. Each element is divided into small cubes, and each
// cube that the plane passes through gives one polygon, with the element's own values.

// A cut takes away all that has dot(normal, point) > offset, in the free shape.
const isCutAway = (cut, point) => cut !== null && dot(cut.normal, point) > cut.offset;

// The corners of the small cubes with their shape functions, and the twelve edges of each cube.
function latticeOf(cuts) {
  const side = cuts + 1, strides = [1, side, side * side];
  const corners = [], cubes = [];
  for (let corner = 0; corner < side ** 3; corner++) {
    const counts = strides.map((stride) => Math.floor(corner / stride) % side);
    corners.push(shapesAt(counts.map((count) => count / cuts)));
    if (counts.includes(cuts)) continue;
    const edges = strides.flatMap((stride, axis) => {
      const [a, b] = strides.filter((_, other) => other !== axis);
      return [0, a, b, a + b].map((step) => [corner + step, corner + step + stride]);
    });
    cubes.push(edges);
  }
  return { corners, cubes };
}

function cutFaceOf(solid, field, cut) {
  const mesh = new Mesh(), lattice = latticeOf(cutsFor(solid));
  for (const strand of solid.strands) {
    const { points } = strand.arrays, inPlane = strand.section.length;
    const heights = new Float64Array(points.length / 3);
    for (let node = 0; node < heights.length; node++) {
      heights[node] = points[3 * node + cut.axis] * cut.normal[cut.axis] - cut.offset;
    }
    for (let layer = 0; layer < strand.layers; layer++) {
      if (!mayCross(heights.subarray(2 * layer * inPlane, (2 * layer + 3) * inPlane))) continue;
      for (let cell = 0; cell < strand.cells.length; cell++) {
        const element = elementOf(strand, layer, cell);
        const nodal = Float64Array.from(element.nodes, (node) => heights[node]);
        if (mayCross(nodal)) cutElement(mesh, element, nodal, { lattice, field, cut });
      }
    }
  }
  return mesh;
}

// A curved element bulges a little past its nodes.
function mayCross(heights) {
  let low = Infinity, high = -Infinity;
  for (const height of heights) {
    low = Math.min(low, height);
    high = Math.max(high, height);
  }
  const bulge = (high - low) / 8;
  return low - bulge <= 0 && high + bulge > 0;
}

// `nodal` has the height of each of the element's nodes above the plane.
function cutElement(mesh, element, nodal, { lattice, field, cut }) {
  const heights = lattice.corners.map(({ owners, weights }) => {
    let sum = 0;
    for (let i = 0; i < owners.length; i++) sum += weights[i] * nodal[owners[i]];
    return sum;
  });
  const made = new Map();
  const vertexOn = (from, to) => {
    const edge = from * heights.length + to;
    if (!made.has(edge)) {
      const start = lattice.corners[from].place, stop = lattice.corners[to].place;
      const share = heights[from] / (heights[from] - heights[to]);
      const shapes = shapesAt(plus(start, share, plus(stop, -1, start)));
      made.set(edge, mesh.addInside(element, shapes, field, pointIn(element, shapes), cut.normal));
    }
    return made.get(edge);
  };
  for (const edges of lattice.cubes) {
    const polygon = [];
    for (const edge of edges) {
      if (heights[edge[0]] > 0 !== heights[edge[1]] > 0) polygon.push(vertexOn(edge[0], edge[1]));
    }
    if (polygon.length >= 3) addPolygon(mesh, polygon, cut.axis);
  }
}

// A convex polygon square to an axis, from its vertices in any order.
function addPolygon(mesh, vertices, axis) {
  const points = vertices.map((vertex) => mesh.read(vertex, "point"));
  const centre = points.reduce((sum, point) => plus(sum, 1 / points.length, point), [0, 0, 0]);
  const around = points.map((point, index) => {
    const spoke = plus(point, -1, centre);
    const angle = Math.atan2(spoke[(axis + 1) % 3], spoke[(axis + 2) % 3]);
    return { vertex: vertices[index], angle };
  });
  around.sort((a, b) => a.angle - b.angle);
  for (let i = 2; i < around.length; i++) {
    mesh.corners.push(around[0].vertex, around[i - 1].vertex, around[i].vertex);
  }
}

// The plane that takes this share of the skin's depth away, along a signed axis.
function cutThrough(skin, { axis, sign }, share) {
  let low = Infinity, high = -Infinity;
  for (let vertex = 0; vertex < skin.elements.length; vertex++) {
    const depth = sign * skin.vertices[vertex * VERTEX.size + VERTEX.point + axis];
    low = Math.min(low, depth);
    high = Math.max(high, depth);
  }
  const normal = [0, 1, 2].map((other) => (other === axis ? sign : 0));
  // Half way it would lie in a plane of nodes, where rounding decides what is cut.
  return { axis, normal, offset: high - (share + 3e-4) * (high - low) };
}
