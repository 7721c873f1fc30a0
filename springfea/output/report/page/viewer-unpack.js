// Turns the text that packing.py wrote back into arrays.

async function inflate(text, ArrayType) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new ArrayType(await new Response(stream).arrayBuffer());
}

// The reverse of in_steps.
async function unpackSteps({ step, row, changes }) {
  const counts = await inflate(changes, Int16Array);
  const values = new Float32Array(counts.length);
  for (let i = 0; i < counts.length; i++) {
    if (i >= row) counts[i] += counts[i - row];
    values[i] = step * counts[i];
  }
  return values;
}

// The reverse of over_planes: the values of each node, plane by plane.
async function unpackPlanes({ fit, rest }, section) {
  const [terms, values] = await Promise.all([inflate(fit, Float32Array), unpackSteps(rest)]);
  const size = rest.row / section.length;
  let at = 0;
  for (let plane = 0; plane < terms.length; plane += 3 * size) {
    for (const [x, y] of section) {
      for (let k = plane; k < plane + size; k++) {
        values[at++] += terms[k] + x * terms[k + size] + y * terms[k + 2 * size];
      }
    }
  }
  return values;
}

async function unpackStrand(strand) {
  const unpackOne = async ([name, packed]) => [name, await unpackPlanes(packed, strand.section)];
  const entries = await Promise.all(Object.entries(strand.arrays).map(unpackOne));
  const arrays = Object.fromEntries(entries);
  const planes = arrays.points.length / 3 / strand.section.length;
  return { ...strand, arrays, layers: (planes - 1) / 2, leftOut: new Set(strand.leftOut) };
}

async function unpackSolid(solid) {
  const [patchPoints, patchMotion, ...strands] = await Promise.all([
    unpackSteps(solid.patchPoints),
    unpackSteps(solid.patchMotion),
    ...solid.strands.map(unpackStrand),
  ]);
  return { ...solid, patchPoints, patchMotion, strands };
}
