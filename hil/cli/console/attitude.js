// The body and its axes, with the Sun and the nadir, seen from a fixed place in J2000.
const AXIS_COLOURS = { x: "#0072b2", y: "#d55e00", z: "#009e73" };
const [RIGHT, UP, TOWARD] = [[-0.5, 0.866, 0], [-0.296, -0.171, 0.94], [0.814, 0.47, 0.342]];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

function rotated(q, v) {
  const t = cross(q, v).map((part) => 2 * part);
  return cross(q, t).map((part, i) => v[i] + q[3] * t[i] + part);
}

function drawAttitude(canvas, values) {
  const pen = canvas.getContext("2d");
  const read = (stem, parts) => {
    const found = [...parts].map((part) => values[`${stem}.${part}`]);
    return found.every(Number.isFinite) ? found : null;
  };
  const place = (v, size) => [canvas.width / 2 + size * dot(v, RIGHT), canvas.height / 2 - size * dot(v, UP)];
  function ray(v, size, colour, label, dash = []) {
    Object.assign(pen, { strokeStyle: colour, fillStyle: colour, lineWidth: 2, globalAlpha: dot(v, TOWARD) < 0 ? 0.55 : 1 });
    pen.setLineDash(dash);
    pen.beginPath();
    pen.moveTo(...place(v, 0));
    pen.lineTo(...place(v, size));
    pen.stroke();
    pen.fillText(label, ...place(v, size + 11));
  }
  pen.clearRect(0, 0, canvas.width, canvas.height);
  Object.assign(pen, { font: "600 12px system-ui, sans-serif", textAlign: "center", textBaseline: "middle", globalAlpha: 1 });
  const [truth, estimate] = [read("truth.attitude", "xyzw"), read("flight.attitude", "xyzw")];
  const body = truth ?? estimate;
  if (!body) return;
  const axes = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
  const [a, b, c] = axes.map((axis) => rotated(body, axis));
  for (const [normal, u, v] of [[a, b, c], [b, c, a], [c, a, b]]) {
    const side = Math.sign(dot(normal, TOWARD));
    pen.fillStyle = `hsl(215 12% ${68 + 24 * Math.abs(dot(normal, TOWARD))}%)`;
    pen.beginPath();
    for (const [i, j] of [[1, 1], [1, -1], [-1, -1], [-1, 1]]) {
      pen.lineTo(...place(normal.map((part, k) => side * part + i * u[k] + j * v[k]), 28));
    }
    pen.fill();
  }
  Object.entries(AXIS_COLOURS).forEach(([name, colour], i) => {
    if (truth) ray(rotated(truth, axes[i]), 66, colour, name.toUpperCase());
    if (estimate) ray(rotated(estimate, axes[i]), truth ? 56 : 66, colour, truth ? "" : name.toUpperCase(), [4, 4]);
  });
  const sun = values["truth.sunlit"] > 0.5 ? "Sun" : "Sun (hidden)";
  for (const [stem, colour, label] of [["truth.to_sun_deg", "#b88700", sun], ["truth.to_nadir_deg", "#59636e", "nadir"]]) {
    const angles = read(stem, "xyz");
    if (angles) ray(rotated(body, angles.map((angle) => Math.cos((angle * Math.PI) / 180))), 92, colour, label, [1, 3]);
  }
}
