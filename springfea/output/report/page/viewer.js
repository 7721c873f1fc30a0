// Draws the model with WebGL. Without that, the page keeps its still picture.

const part = (id) => document.getElementById(id);
let model;
const canvas = part("canvas"), gl = canvas.getContext("webgl2", { preserveDrawingBuffer: true });

const VERTEX = `#version 300 es
  in vec3 point, motion, mark; in float value;
  uniform mat3 turn; uniform vec3 centre, fit; uniform float amount;
  out vec3 seen, where; out float level;
  void main() {
    seen = turn * (point + amount * motion - centre); where = mark; level = value / 255.;
    gl_Position = vec4(seen * fit, 1);
  }`;
const FRAGMENT = `#version 300 es
  precision highp float;
  in vec3 seen, where; in float level; uniform sampler2D colours; uniform bool edges, stress; out vec4 colour;
  void main() {
    vec3 paint = stress && where.z < .5 ? vec3(.77) : texture(colours, vec2(clamp(level, .002, .998), .5)).rgb;
    vec2 away = min(where.xy, 1. - where.xy) / fwidth(where.xy);
    if (edges) paint *= .35 + .65 * min(1., min(away.x, away.y));
    colour = vec4(paint * (.6 + .4 * abs(normalize(cross(dFdx(seen), dFdy(seen))).z)), 1);
  }`;

const program = gl?.createProgram();
const uniform = (name) => gl.getUniformLocation(program, name);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
let shown, axes;

function attribute(name, values, size) {
  const place = gl.getAttribLocation(program, name);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.getVertexAttrib(place, gl.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING) ?? gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, values, gl.STATIC_DRAW);
  gl.enableVertexAttribArray(place);
  gl.vertexAttribPointer(place, size, gl.FLOAT, false, 0, 0);
}

// Turns the model about the screen's axis 0 (across) or 1 (up).
function rotate(about, angle) {
  const [a, b] = [axes[1 - about], axes[2]], [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  [axes[1 - about], axes[2]] = [a.map((v, i) => cos * v + sin * b[i]), b.map((v, i) => cos * v - sin * a[i])];
}

async function select(name) {
  const field = model.fields[name], mesh = model.meshes[field.mesh];
  const [faces, points, motion, values, counted] = await Promise.all([
    summed(mesh.faces, 9), vectors(mesh.points), vectors(model.motions[field.motion]),
    unpack(field.values, Uint8Array), unpack(mesh.counted, Uint8Array),
  ]);
  const surface = new Surface(faces), triangles = surface.triangles();
  attribute("point", surface.sample(points, 3), 3);
  attribute("motion", surface.sample(motion, 3), 3);
  attribute("value", surface.sample(values, 1), 1);
  attribute("mark", surface.marks(counted), 3);
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, triangles, gl.STATIC_DRAW);
  const size = mesh.points.step.map((step) => 65535 * step), centre = mesh.points.low.map((low, i) => low + size[i] / 2);
  if (!axes) {
    axes = size[2] > 1.25 * Math.max(size[0], size[1]) ? [[0, 0, 1], [1, 0, 0], [0, 1, 0]] : [[1, 0, 0], [0, 0, 1], [0, -1, 0]];
    rotate(1, -0.35);
    rotate(0, size[2] < 0.3 * size[1] ? -0.9 : -0.4);
  }
  const reach = [0, 0];
  let nearest = 0, least = Infinity;
  for (let i = 0; i < points.length; i += 3) {
    const point = points.subarray(i, i + 3), away = field.peak ? Math.hypot(...point.map((v, k) => v - field.peak[k])) : 0;
    if (away < least) [nearest, least] = [i, away];
    reach.forEach((most, k) => (reach[k] = Math.max(most, Math.abs(dot(axes[k], point) - dot(axes[k], centre)))));
  }
  shown = { field, centre, reach, depth: Math.hypot(...size), count: triangles.length, moved: motion.subarray(nearest, nearest + 3) };
  part("title").textContent = field.title;
  part("ticks").replaceChildren(...field.ticks.map(([place, text]) =>
    Object.assign(document.createElement("span"), { textContent: text, style: `left: ${100 * place}%` })));
  draw();
}

function draw() {
  const { field, centre, reach } = shown, [width, height] = [canvas.clientWidth, canvas.clientHeight];
  const swinging = field.mesh === "modes", zoom = 2 ** part("zoom").value;
  const amount = swinging ? Math.sin(performance.now() / 250) : +part("deformed").checked;
  const pixels = zoom * 0.4 * Math.min(width / reach[0], height / reach[1]);
  const focus = field.peak ? field.peak.map((v, i) => v + amount * shown.moved[i]) : centre;
  const middle = centre.map((v, i) => v + (focus[i] - v) * (1 - 1 / zoom));
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  gl.viewport(0, 0, canvas.width, canvas.height);
  gl.uniformMatrix3fv(uniform("turn"), true, axes.flat());
  gl.uniform3fv(uniform("centre"), middle);
  gl.uniform3f(uniform("fit"), (2 * pixels) / width, (2 * pixels) / height, -0.5 / shown.depth);
  gl.uniform1f(uniform("amount"), amount);
  gl.uniform1i(uniform("edges"), part("edges").checked);
  gl.uniform1i(uniform("stress"), field.stress);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  gl.drawElements(gl.TRIANGLES, shown.count, gl.UNSIGNED_INT, 0);
  part("caption").textContent = field.captions[+part("deformed").checked] + model.meshes[field.mesh].part;
  const [x, y] = axes.map((axis) => pixels * (dot(axis, focus) - dot(axis, middle)));
  Object.assign(part("peak"), {
    hidden: !field.peak,
    textContent: x > 0 ? `${field.label} ▸` : `◂ ${field.label}`,
    style: `left: ${width / 2 + x}px; top: ${height / 2 - y}px; transform: translate(${x > 0 ? -100 : 0}%, -50%)`,
  });
  cancelAnimationFrame(draw.next);
  if (swinging) draw.next = requestAnimationFrame(draw);
}

async function start() {
  for (const [kind, source] of [[gl.VERTEX_SHADER, VERTEX], [gl.FRAGMENT_SHADER, FRAGMENT]]) {
    const shader = gl.createShader(kind);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.enable(gl.DEPTH_TEST);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  const colours = await unpack(model.colours, Uint8Array);
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 256, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, colours);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  const stops = Array.from({ length: 18 }, (_, i) => `rgb(${colours.subarray(60 * i, 60 * i + 3)})`);
  part("bar").style.background = `linear-gradient(to right, ${stops})`;
  part("field").append(...Object.keys(model.fields).map((name) => new Option(name, name, false, name === model.first)));
  part("viewer").hidden = false;
  await select(model.first);
  const turn = (across, down) => { rotate(1, across); rotate(0, -down); draw(); };
  let from;
  canvas.onpointerdown = (event) => { from = event; canvas.setPointerCapture(event.pointerId); };
  canvas.onpointerup = canvas.onpointercancel = () => (from = null);
  canvas.onpointermove = (event) => {
    if (from) turn((event.clientX - from.clientX) / 120, (event.clientY - from.clientY) / 120);
    from &&= event;
  };
  canvas.onkeydown = (event) => {
    const step = { ArrowLeft: [-0.2, 0], ArrowRight: [0.2, 0], ArrowUp: [0, -0.2], ArrowDown: [0, 0.2] }[event.key];
    if (step) { turn(...step); event.preventDefault(); }
  };
  part("field").onchange = (event) => select(event.target.value);
  part("deformed").oninput = part("edges").oninput = part("zoom").oninput = window.onresize = draw;
  canvas.dataset.ready = "yes";
}

export async function showModel(data) {
  if (!gl || !window.DecompressionStream) return false;
  model = data;
  part("field").replaceChildren();
  await start();
  return true;
}
