// Draws meshes with WebGL. It owns one pair of buffers for each layer of the picture, and no more.

// Viridis, as in the still pictures, at equal steps.
const SCALE_COLOURS = [
  "#440154", "#470d60", "#48186a", "#482374", "#472d7b", "#453781", "#424086", "#3e4989",
  "#3b528b", "#375b8d", "#33638d", "#2f6b8e", "#2c728e", "#297a8e", "#26828e", "#23898e",
  "#21918c", "#1f988b", "#1fa088", "#22a785", "#28ae80", "#32b67a", "#3fbc73", "#4ec36b",
  "#5ec962", "#70cf57", "#84d44b", "#98d83e", "#addc30", "#c2df23", "#d8e219", "#ece51b",
  "#fde725",
];

// In the order of drawing. `paint` is the colour of what has no value. Only what `isCut` is
// taken away by a cut, since the cut face lies in its plane and the arrows should stay whole.
const GREY = [0.77, 0.77, 0.77, 1];
const LAYERS = {
  skin: { paint: GREY, isCut: true },
  cutFace: { paint: GREY },
  unsolved: { paint: GREY, isCut: true },
  load: { paint: [0.12, 0.37, 0.66, 1] },
  outline: { paint: [0.29, 0.33, 0.41, 0.7], isCut: true, isLines: true },
  support: { paint: [0.49, 0.55, 0.64, 0.13], isCut: true },
};

const VERTEX_SHADER = `#version 300 es
  in vec3 point, normal, motion, place;
  in float level;
  uniform mat3 axes;
  uniform vec3 centre, stretch;
  uniform vec4 plane;
  uniform float scale;
  out vec3 seenNormal, inElement;
  out float share, pastCut;
  void main() {
    gl_Position = vec4(stretch * (axes * (point + scale * motion - centre)), 1);
    seenNormal = axes * normal;
    inElement = place;
    share = level;
    pastCut = dot(plane.xyz, point) - plane.w;
  }`;

const FRAGMENT_SHADER = `#version 300 es
  precision highp float;
  in vec3 seenNormal, inElement;
  in float share, pastCut;
  uniform sampler2D colours;
  uniform vec4 paint;
  uniform bool edges;
  out vec4 colour;
  void main() {
    float steps = float(textureSize(colours, 0).x);
    vec2 onScale = vec2((0.5 + clamp(share, 0.0, 1.0) * (steps - 1.0)) / steps, 0.5);
    vec3 scaled = texture(colours, onScale).rgb;
    vec3 slopes = fwidth(inElement);
    if (pastCut > 0.0) discard;
    vec3 own = share < -0.5 ? paint.rgb : scaled;
    if (edges) {
      // In pixels. A reference coordinate that is constant over the face marks no edge.
      vec3 toEdge = min(inElement, 1.0 - inElement) / max(slopes, 1e-6);
      toEdge += step(slopes, vec3(1e-4)) * 1e3;
      own *= 0.4 + 0.6 * clamp(min(toEdge.x, min(toEdge.y, toEdge.z)), 0.0, 1.0);
    }
    float size = length(seenNormal);
    float facing = size > 1e-12 ? abs(seenNormal.z) / size : 1.0;
    colour = vec4(own * (0.66 + 0.34 * facing) * paint.a, paint.a);
  }`;

class Painter {
  constructor(gl) {
    this.gl = gl;
    this.program = gl.createProgram();
    this.compile(gl.VERTEX_SHADER, VERTEX_SHADER);
    this.compile(gl.FRAGMENT_SHADER, FRAGMENT_SHADER);
    gl.linkProgram(this.program);
    gl.useProgram(this.program);
    this.loadColours();
    this.layers = Object.fromEntries(Object.keys(LAYERS).map((name) => [name, this.newLayer()]));
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    // So that an outline is not hidden by the faces that it bounds.
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.polygonOffset(1, 1);
    gl.clearColor(1, 1, 1, 1);
  }

  compile(type, source) {
    const shader = this.gl.createShader(type);
    this.gl.shaderSource(shader, source);
    this.gl.compileShader(shader);
    this.gl.attachShader(this.program, shader);
  }

  loadColours() {
    const { gl } = this;
    const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
    const bytes = Uint8Array.from(SCALE_COLOURS.flatMap((hex) => [...channels(hex), 255]));
    const width = SCALE_COLOURS.length;
    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, width, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  }

  newLayer() {
    const { gl } = this;
    const layer = { array: gl.createVertexArray(), vertices: gl.createBuffer(), count: 0 };
    gl.bindVertexArray(layer.array);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    gl.bindBuffer(gl.ARRAY_BUFFER, layer.vertices);
    for (const name of ["point", "normal", "motion", "place", "level"]) {
      const slot = gl.getAttribLocation(this.program, name), size = name === "level" ? 1 : 3;
      gl.enableVertexAttribArray(slot);
      gl.vertexAttribPointer(slot, size, gl.FLOAT, false, 4 * VERTEX.size, 4 * VERTEX[name]);
    }
    return layer;
  }

  // Replaces what these layers hold. `meshes` are by the layer's name.
  load(meshes) {
    const { gl } = this;
    for (const [name, mesh] of Object.entries(meshes)) {
      const layer = this.layers[name];
      const used = mesh.vertices.subarray(0, mesh.elements.length * VERTEX.size);
      gl.bindVertexArray(layer.array);
      gl.bindBuffer(gl.ARRAY_BUFFER, layer.vertices);
      gl.bufferData(gl.ARRAY_BUFFER, used, gl.STATIC_DRAW);
      gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, new Uint32Array(mesh.corners), gl.STATIC_DRAW);
      layer.count = mesh.corners.length;
    }
  }

  draw(camera, { scale, cut, edges }) {
    const { gl } = this;
    const uniform = (name) => gl.getUniformLocation(this.program, name);
    const [width, height] = camera.size.map((side) => Math.round(side * devicePixelRatio));
    if (gl.canvas.width !== width || gl.canvas.height !== height) {
      Object.assign(gl.canvas, { width, height });
    }
    gl.viewport(0, 0, width, height);
    gl.uniformMatrix3fv(uniform("axes"), true, camera.axes.flat());
    gl.uniform3fv(uniform("centre"), camera.centre);
    const across = camera.size.map((side) => (2 * camera.pixels) / side);
    gl.uniform3f(uniform("stretch"), ...across, -1 / camera.depth);
    gl.uniform1f(uniform("scale"), scale);
    gl.uniform1i(uniform("edges"), edges);
    gl.depthMask(true);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    for (const [name, { paint, isCut, isLines }] of Object.entries(LAYERS)) {
      const { array, count } = this.layers[name];
      if (count === 0) continue;
      gl.uniform4fv(uniform("paint"), paint);
      gl.uniform4fv(uniform("plane"), isCut && cut ? [...cut.normal, cut.offset] : [0, 0, 0, 1]);
      gl.depthMask(paint[3] === 1);
      gl.bindVertexArray(array);
      gl.drawElements(isLines ? gl.LINES : gl.TRIANGLES, count, gl.UNSIGNED_INT, 0);
    }
  }
}
