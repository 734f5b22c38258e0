// The orbit around the globe, in J2000 with north up.
const SITE_COLOUR = "#ff9ad5";

class OrbitStage extends Stage {
  #isAimed = false;

  constructor(holder, model, renderer, texture, redraw) {
    super(holder, "orbit", "The orbit around the Earth", renderer, redraw);
    this.sites = model.sites;
    this.scene = new THREE.Scene();
    this.scene.add((this.globe = new Globe(texture)));
  }

  draw(moment) {
    const here = isKnown(moment.position_m) && vector(moment.position_m).divideScalar(EARTH_RADIUS_M);
    const ellipse = ellipseOf(moment);
    if (here && !this.#isAimed) this.#aim(here, ellipse);
    this.globe.show(moment);
    this.render([this.scene, this.camera]);
    if (ellipse) this.#line(ellipse.points, "#ffffffd0");
    if (here) {
      const [at, isHidden] = [this.place(this.scene, here), this.#isHidden(here)];
      if (at) this.dot(at, 4.5, "#fff", !isHidden);
      if (at) this.label(`${plain((here.length() - 1) * EARTH_RADIUS_M / 1e3)} km`, at, "#fff");
    }
    const sunward = Array.from({ length: 16 }, (_, i) => vector(moment.sun).multiplyScalar(1.001 + (i / 15) * 0.05 * this.camera.position.length()));
    this.#line(sunward, SUN_COLOUR);
    const sunAt = this.place(this.scene, sunward.at(-1));
    if (sunAt && !this.#isHidden(sunward.at(-1))) {
      this.dot(sunAt, 4, SUN_COLOUR);
      this.label("Sun", sunAt, SUN_COLOUR);
    }
    this.sites.forEach((site, i) => {
      const point = onSphere(site.latitude_deg, site.longitude_deg).multiplyScalar(1.001).applyQuaternion(this.globe.quaternion);
      if (this.#isHidden(point)) return;
      if (here && moment.in_pass[i]) this.#line([point, here], SITE_COLOUR);
      this.dot(this.place(this.scene, point), 3, SITE_COLOUR);
    });
  }

  // From well above the orbit's plane, so that the Earth hides little of it.
  #aim(here, ellipse) {
    this.#isAimed = true;
    const from = here.clone().normalize();
    if (ellipse) from.addScaledVector(ellipse.normal, ellipse.normal.z < -0.3 ? -3 : 3);
    const farthest = Math.max(1.1, ...(ellipse?.points ?? [here]).map((point) => point.length()));
    this.lookFrom(from.setLength(Math.min(3.9 * farthest, this.controls.maxDistance)));
  }

  #isHidden(point) {
    const [eye, sight] = [this.camera.position, point.clone().sub(this.camera.position)];
    const part = Math.min(1, Math.max(0, -eye.dot(sight) / sight.lengthSq()));
    return sight.multiplyScalar(part).add(eye).length() < 1;
  }

  #line(points, colour) {
    this.stroke(points.map((point) => (this.#isHidden(point) ? null : this.place(this.scene, point))), colour);
  }
}
