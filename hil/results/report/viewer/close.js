// The spacecraft from close by, with the Earth behind it at its true size and place.
const AXIS_LENGTH = 1.3; // of the radius that holds the whole spacecraft
const FARTHEST_TARGET = 12; // in such radii, at which the view still takes it in

class CloseStage extends Stage {
  #isAimed = false;

  constructor(holder, model, renderer, texture, redraw) {
    super(holder, "close", "The spacecraft's attitude", renderer, redraw);
    this.model = model;
    const radius_m = model.radius_m;
    this.hull = new Hull(model.parts, false);
    this.ghost = new Hull(model.parts.filter((part) => part.frame !== "target"), true);
    this.sights = model.sensors.map((sensor) => new Sight(sensor, 0.7 * radius_m));
    this.plumes = model.thrusters.map((thruster) => plume(thruster, 0.35 * radius_m * thruster.reach));
    this.hull.add(axisArrows(AXIS_LENGTH * radius_m), ...this.sights, ...this.plumes);
    this.sunlight = new THREE.DirectionalLight();
    this.lamp = new THREE.DirectionalLight();
    this.j2000 = new THREE.Group().add(this.hull, this.ghost);
    this.scene = new THREE.Scene().add(this.j2000, this.sunlight, this.lamp, new THREE.AmbientLight("#fff", 0.38));
    this.globe = texture && new Globe(texture);
    this.sky = new THREE.Scene();
    if (this.globe) this.sky.add(this.globe);
    this.skyCamera = new THREE.PerspectiveCamera(this.camera.fov, 1, 0.005, 500);
    this.lookFrom(onSphere(20, -55).multiplyScalar(4.6));
  }

  draw(moment, options) {
    const hasAttitude = (this.hull.visible = isKnown(moment.attitude));
    if (hasAttitude) this.hull.quaternion.set(...moment.attitude);
    this.hull.show(moment);
    if ((this.ghost.visible = options.estimate && isKnown(moment.estimate))) {
      this.ghost.quaternion.set(...moment.estimate);
      this.ghost.show(moment);
    }
    this.sights.forEach((sight, i) => {
      sight.visible = options.sensors;
      sight.show(this.model.sights[moment.sees[i]], options["keep-out"]);
    });
    this.plumes.forEach((each, i) => {
      each.visible = moment.firing[i] > 0;
      each.scale.setScalar(0.5 + moment.firing[i] / 510);
    });
    const target = hasAttitude && isKnown(moment["frame target"]) && vector(moment["frame target"]).applyQuaternion(this.hull.quaternion);
    this.#frame(moment, options.frame, target);
    if (hasAttitude && !this.#isAimed) this.#aim();
    this.#light(moment);
    this.render([this.sky, this.skyCamera], [this.scene, this.camera]);
    if (hasAttitude) this.#annotate(moment, options, target);
    else this.label("No attitude is known at this moment", [this.width / 2, this.height / 2], "#fff");
  }

  // Turns J2000 so that the chosen frame stands still, and fits the spacecraft and a near target.
  #frame(moment, frame, target) {
    const turn = this.j2000.quaternion.identity();
    if (frame === "body") turn.copy(this.hull.quaternion).invert();
    if (frame === "orbit" && isKnown(moment.position_m) && isKnown(moment.velocity_m_s)) {
      const up = vector(moment.position_m).normalize();
      const left = up.clone().cross(vector(moment.velocity_m_s)).normalize();
      turn.setFromRotationMatrix(new THREE.Matrix4().makeBasis(left.clone().cross(up), left, up)).invert();
    }
    const radius_m = this.model.radius_m;
    const middle = target && target.length() < FARTHEST_TARGET * radius_m ? target.clone().multiplyScalar(0.35) : new THREE.Vector3();
    const scale = 1 / (radius_m + 0.6 * Math.max(0, middle.length() - 0.4 * radius_m));
    this.j2000.scale.setScalar(scale);
    this.j2000.position.copy(middle.applyQuaternion(turn).multiplyScalar(-scale));
    this.sky.quaternion.copy(turn);
    this.skyCamera.quaternion.copy(this.camera.quaternion);
  }

  // The first view is that which hides least of an arm and of docking ports, and looks along no axis.
  #aim() {
    this.#isAimed = true;
    this.scene.updateMatrixWorld(true);
    const solids = this.hull.meshes.filter((mesh) => mesh.parent === this.hull);
    const wanted = this.hull.meshes.filter((_, i) => this.model.parts[i].frame.startsWith("joint_")).map((mesh) => mesh.getWorldPosition(new THREE.Vector3()));
    if (this.model.docked_port_m) wanted.push(...[1.05, 1.3, 1.8].map((out) => this.hull.localToWorld(vector(this.model.docked_port_m).multiply(vector([out, 1, 1])))));
    const axes = AXES.map(([, axis]) => vector(axis).transformDirection(this.hull.matrixWorld));
    const middle = wanted.reduce((sum, point) => sum.addScaledVector(point, 1 / wanted.length), new THREE.Vector3());
    const score = (eye) => {
      const isSeen = (point) => !new THREE.Raycaster(eye, point.clone().sub(eye).normalize(), 0, eye.distanceTo(point)).intersectObjects(solids).length;
      const endOn = Math.max(...axes.map((axis) => Math.abs(axis.dot(eye.clone().normalize()))));
      return (2 * wanted.filter(isSeen).length) / (wanted.length || 1) - endOn + 0.15 * eye.z * (wanted.length ? Math.sign(middle.z + 0.15) : 1);
    };
    const eyes = [20, 8, -10].flatMap((up_deg) => Array.from({ length: 18 }, (_, i) => onSphere(up_deg, 20 * i - 55).multiplyScalar(4.6)));
    const scores = eyes.map(score);
    this.lookFrom(eyes[scores.indexOf(Math.max(...scores))]);
  }

  #light(moment) {
    const sunlit = moment.sunlit?.[0];
    this.sunlight.position.copy(vector(moment.sun).applyQuaternion(this.j2000.quaternion));
    this.sunlight.intensity = 0.7 * (Number.isFinite(sunlit) ? sunlit : 1);
    this.lamp.intensity = 0.55 - 0.35 * this.sunlight.intensity;
    this.lamp.position.copy(this.camera.position);
    if (this.globe && (this.globe.visible = isKnown(moment.position_m))) {
      this.globe.position.copy(vector(moment.position_m).divideScalar(-EARTH_RADIUS_M));
      this.globe.show(moment);
    }
  }

  #annotate(moment, options, target) {
    const radius_m = this.model.radius_m;
    const along = (direction, radii) => this.place(this.j2000, direction.clone().setLength(radii * radius_m));
    const labels = AXES.map(([name, axis, colour]) => [name, along(vector(axis).applyQuaternion(this.hull.quaternion), AXIS_LENGTH), colour]);
    const ray = (text, direction, colour) => {
      const end = along(direction, 1.38);
      this.stroke([along(direction, 1.02), end], colour, 1.5, [2, 3]);
      if (end) this.dot(end, 3.5, colour);
      labels.push([text, end, colour]);
    };
    ray(moment.sunlit?.[0] < 0.5 ? "Sun (hidden)" : "Sun", vector(moment.sun), SUN_COLOUR);
    if (isKnown(moment.position_m)) ray("nadir", vector(moment.position_m).negate(), SIGHT_COLOURS.earth);
    if (target && target.length() >= FARTHEST_TARGET * radius_m) ray("target", target, "#fff");
    this.model.sites.forEach((site, i) => {
      const site_m = vector(site.position_fixed_m).applyQuaternion(quaternion(moment.earth));
      if (moment.in_pass[i]) ray(site.name, site_m.sub(vector(moment.position_m)), SITE_COLOUR);
    });
    if (options.goal && isKnown(moment.goal)) {
      const isApart = moment.errors_arcmin[0] > 120;
      for (const [name, axis, colour] of AXES) {
        const direction = vector(axis).applyQuaternion(quaternion(moment.goal));
        const end = along(direction, AXIS_LENGTH);
        if (!end) continue;
        this.dot(end, 7, colour, false);
        if (isApart) this.stroke([along(direction, 0), end], colour, 1.2, [6, 4]);
        if (isApart) labels.push([`goal ${name}`, end, colour]);
      }
    }
    for (const sight of options.sensors ? this.sights : []) {
      if (sight.tip.z > 0.2 * radius_m) labels.push([sight.name, this.place(sight, sight.tip), sight.colour]);
    }
    for (const [text, at, colour] of labels) if (at) this.label(text, at, colour);
  }
}
