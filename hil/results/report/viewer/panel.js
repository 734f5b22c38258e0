// A canvas with labels that keep out of each other's way, and one with a 3D scene behind them.
const vector = (parts) => new THREE.Vector3(...parts);
const quaternion = (parts) => new THREE.Quaternion(...parts);
const isKnown = (values) => Boolean(values) && values.every(Number.isFinite);
const RAD = Math.PI / 180;
const SUN_COLOUR = "#ffd54a";

class Panel {
  #taken = [];

  constructor(holder, name, description) {
    this.canvas = holder.appendChild(make("canvas", "", { className: name, role: "img", ariaLabel: description }));
    this.pen = this.canvas.getContext("2d");
  }

  begin() {
    [this.width, this.height] = [this.canvas.clientWidth || 1, this.canvas.clientHeight || 1];
    this.sharpness = Math.min(2, Math.max(devicePixelRatio, document.body.classList.contains("printing") ? 2 : 1));
    Object.assign(this.canvas, { width: this.width * this.sharpness, height: this.height * this.sharpness });
    this.pen.scale(this.sharpness, this.sharpness);
    Object.assign(this.pen, { font: "600 12px system-ui, sans-serif", textAlign: "center", textBaseline: "middle", lineJoin: "round" });
    this.#taken = [];
  }

  stroke(points, colour, width = 1.5, dash = []) {
    Object.assign(this.pen, { strokeStyle: colour, lineWidth: width });
    this.pen.setLineDash(dash);
    this.pen.beginPath();
    points.forEach((point, i) => point && (points[i - 1] ? this.pen.lineTo(...point) : this.pen.moveTo(...point)));
    this.pen.stroke();
    this.pen.setLineDash([]);
  }

  dot([x, y], radius, colour, isFilled = true) {
    Object.assign(this.pen, { fillStyle: colour, strokeStyle: isFilled ? "#0a0f1c" : colour, lineWidth: 1.5 });
    this.pen.beginPath();
    this.pen.arc(x, y, radius, 0, 2 * Math.PI);
    if (isFilled) this.pen.fill();
    this.pen.stroke();
  }

  // As near its point as is free, away from the middle first. With no room it is left out.
  label(text, [x, y], colour) {
    const [halfWidth, halfHeight] = [this.pen.measureText(text).width / 2 + 2, 8];
    const outward = Math.atan2(y - this.height / 2, x - this.width / 2);
    for (const gap of [6, 22, 40]) {
      for (const turn of [0, 0.9, -0.9, 1.8, -1.8, Math.PI]) {
        const [u, v] = [x + (gap + halfWidth) * Math.cos(outward + turn), y + (gap + halfHeight) * Math.sin(outward + turn)];
        const isInside = u > halfWidth && u < this.width - halfWidth && v > halfHeight && v < this.height - halfHeight;
        if (!isInside || this.#taken.some(([a, b, half]) => Math.abs(a - u) < half + halfWidth && Math.abs(b - v) < 2 * halfHeight)) continue;
        this.#taken.push([u, v, halfWidth]);
        if (gap > 6) this.stroke([[x, y], [x + gap * Math.cos(outward + turn), y + gap * Math.sin(outward + turn)]], colour, 0.6);
        Object.assign(this.pen, { fillStyle: colour, strokeStyle: "#0a0f1ccc", lineWidth: 3 });
        this.pen.strokeText(text, u, v);
        this.pen.fillText(text, u, v);
        return;
      }
    }
  }
}

// Its camera circles the origin, with +Z up.
class Stage extends Panel {
  constructor(holder, name, description, renderer, redraw) {
    super(holder, name, description);
    this.renderer = renderer;
    this.camera = new THREE.PerspectiveCamera(36, 1, 0.05, 400);
    this.camera.up.set(0, 0, 1);
    this.controls = new THREE.OrbitControls(this.camera, this.canvas);
    Object.assign(this.controls, { enablePan: false, enableZoom: false, minDistance: 1.2, maxDistance: 150 });
    this.controls.addEventListener("change", redraw);
    // The wheel scrolls the page, until the view has been taken hold of.
    this.canvas.addEventListener("pointerdown", () => { this.controls.enableZoom = true; });
    this.canvas.addEventListener("pointerleave", () => { this.controls.enableZoom = false; });
  }

  lookFrom(position) {
    this.camera.position.copy(position);
    this.controls.update();
  }

  // Each layer is a scene and its camera, and is drawn over those before it.
  render(...layers) {
    this.begin();
    const size = this.renderer.getSize(new THREE.Vector2());
    const [width, height] = [this.canvas.width, this.canvas.height];
    if (size.x < width || size.y < height) this.renderer.setSize(Math.max(size.x, width), Math.max(size.y, height), false);
    const top = this.renderer.domElement.height - height;
    this.renderer.setViewport(0, 0, width, height);
    this.renderer.clear();
    for (const [scene, camera] of layers) {
      camera.aspect = this.width / this.height;
      camera.updateProjectionMatrix();
      this.renderer.clearDepth();
      this.renderer.render(scene, camera);
    }
    this.pen.drawImage(this.renderer.domElement, 0, top, width, height, 0, 0, this.width, this.height);
  }

  // Where a point of an object is on the canvas; null behind the camera.
  place(object, point) {
    const seen = object.localToWorld(point.clone()).project(this.camera);
    return seen.z < 1 ? [((1 + seen.x) * this.width) / 2, ((1 - seen.y) * this.height) / 2] : null;
  }
}
