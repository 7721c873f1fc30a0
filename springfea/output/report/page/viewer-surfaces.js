// The triangles that are drawn: the solid's skin, the face of a cut through it, and its props.

// Where each attribute starts among the numbers of a vertex. `level` is the field's value over the
// top of its scale, or -1 for grey. `place` is the reference place in an element.
const VERTEX = { point: 0, normal: 3, motion: 6, place: 9, level: 12, size: 13 };
const NOWHERE = [0.5, 0.5, 0.5];

class Mesh {
  vertices = new Float32Array(1024 * VERTEX.size);
  elements = []; // that of each vertex; null on a prop
  corners = []; // three for each triangle, or two for each line

  // Returns the number of the new vertex.
  add({ element = null, point, normal, motion, place = NOWHERE, level = -1 }) {
    const at = this.elements.length * VERTEX.size;
    if (at === this.vertices.length) {
      const larger = new Float32Array(2 * at);
      larger.set(this.vertices);
      this.vertices = larger;
    }
    for (let k = 0; k < 3; k++) {
      this.vertices[at + VERTEX.point + k] = point[k];
      this.vertices[at + VERTEX.normal + k] = normal[k];
      this.vertices[at + VERTEX.motion + k] = motion[k];
      this.vertices[at + VERTEX.place + k] = place[k];
    }
    this.vertices[at + VERTEX.level] = level;
    return this.elements.push(element) - 1;
  }

  addInside(element, shapes, field, point, normal) {
    const value = valueIn(element, shapes, field);
    const level = Number.isNaN(value) ? -1 : value / field.top;
    const motion = motionIn(element, shapes, field);
    return this.add({ element, point, normal, motion, place: shapes.place, level });
  }

  // Joins the last rows × columns vertices into a surface, or into a line if there is one row.
  joinGrid(rows, columns) {
    const first = this.elements.length - rows * columns;
    for (let row = 0; row < Math.max(rows - 1, 1); row++) {
      for (let column = 0; column < columns - 1; column++) {
        const here = first + row * columns + column;
        const below = here + columns;
        if (rows === 1) this.corners.push(here, here + 1);
        else this.corners.push(here, here + 1, below + 1, here, below + 1, below);
      }
    }
  }

  read(vertex, attribute) {
    const at = vertex * VERTEX.size + VERTEX[attribute];
    return [this.vertices[at], this.vertices[at + 1], this.vertices[at + 2]];
  }
}

// The normal at one point of a grid, from its neighbours.
function gridNormal(points, rows, columns, index) {
  const row = Math.floor(index / columns), column = index % columns;
  const slope = (at, count, stride) => {
    const point = (step) => points[index + step * stride];
    if (at > 0 && at < count - 1) return plus(point(1), -1, point(-1));
    const inward = at === 0 ? 1 : -1;
    if (count < 3) return plus(point(at === 0 ? 1 : 0), -1, point(at === 0 ? 0 : -1));
    const change = plus(plus(point(inward), -0.75, point(0)), -0.25, point(2 * inward));
    return plus([0, 0, 0], inward, change);
  };
  return cross(slope(column, columns, 1), slope(row, rows, columns));
}

// The sides of the section's cells that lie on its rim. Each is a cell and one of its faces.
function rimOf(strand) {
  const middles = [3, 5, 1, 7]; // of the faces i = 0, i = 1, j = 0 and j = 1
  const uses = new Map();
  for (const cell of strand.cells) {
    for (const middle of middles) uses.set(cell[middle], (uses.get(cell[middle]) ?? 0) + 1);
  }
  const sides = strand.cells.flatMap((_, cell) => middles.map((_, face) => ({ cell, face })));
  return sides.filter(({ cell, face }) => uses.get(strand.cells[cell][middles[face]]) === 1);
}

// Into how many parts each edge of an element is cut for drawing.
function cutsFor(solid) {
  const faces = solid.strands.reduce((sum, own) => sum + own.layers * rimOf(own).length, 0);
  return faces < 8000 ? 4 : 2;
}

// The shape functions on a grid over one face: 0 and 1 are i = 0 and 1, and so on up to k = 1.
function faceGrid(face, cuts) {
  const grid = [];
  for (let row = 0; row <= cuts; row++) {
    for (let column = 0; column <= cuts; column++) {
      const place = [column / cuts, row / cuts];
      place.splice(Math.floor(face / 2), 0, face % 2);
      grid.push(shapesAt(place));
    }
  }
  return grid;
}

function skinOf(solid, field) {
  const mesh = new Mesh(), cuts = cutsFor(solid);
  const grids = [0, 1, 2, 3, 4, 5].map((face) => faceGrid(face, cuts));
  const addFace = (element, face) => {
    const points = grids[face].map((shapes) => pointIn(element, shapes));
    grids[face].forEach((shapes, index) => {
      const normal = gridNormal(points, cuts + 1, cuts + 1, index);
      mesh.addInside(element, shapes, field, points[index], normal);
    });
    mesh.joinGrid(cuts + 1, cuts + 1);
  };
  for (const strand of solid.strands) {
    for (const { cell, face } of rimOf(strand)) {
      for (let layer = 0; layer < strand.layers; layer++) {
        addFace(elementOf(strand, layer, cell), face);
      }
    }
    for (let cell = 0; cell < strand.cells.length; cell++) {
      addFace(elementOf(strand, 0, cell), 4);
      addFace(elementOf(strand, strand.layers - 1, cell), 5);
    }
  }
  return mesh;
}

// The props by role.
function propsOf({ patches, patchPoints, patchMotion }) {
  const roles = ["unsolved", "load", "outline", "support"];
  const meshes = Object.fromEntries(roles.map((role) => [role, new Mesh()]));
  let first = 0;
  for (const [role, rows, columns] of patches) {
    const at = (array, index) => array.subarray(3 * (first + index), 3 * (first + index + 1));
    const points = Array.from({ length: rows * columns }, (_, index) => at(patchPoints, index));
    points.forEach((point, index) => {
      const normal = rows > 1 ? gridNormal(points, rows, columns, index) : [0, 0, 0];
      meshes[role].add({ point, normal, motion: at(patchMotion, index) });
    });
    meshes[role].joinGrid(rows, columns);
    first += points.length;
  }
  return meshes;
}
