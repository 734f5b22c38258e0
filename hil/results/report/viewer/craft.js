// The spacecraft's meshes, in body axes and metres.
const AXES = [["X", [1, 0, 0], "#3d9bff"], ["Y", [0, 1, 0], "#ff7a2e"], ["Z", [0, 0, 1], "#1fd6a0"]]; // as the plots' hues
const SIGHT_COLOURS = {
  clear: "#7ee081", sun: SUN_COLOUR, earth: "#7fd4ff", moon: "#d9b3ff", target: "#7ee081",
  smeared: "#ff9ad5", blinded: "#ff6b6b", nothing: "#9aa4b2", unknown: "#9aa4b2",
};
const GHOST_COLOUR = "#e3b8ff";
const PLUME_COLOUR = "#ffb066";
const UP = vector([0, 0, 1]);
const veil = (colour, opacity) => new THREE.MeshBasicMaterial({ color: colour, transparent: true, opacity, depthWrite: false, side: THREE.DoubleSide });

// A cone from the origin along +Z; or a cylinder, if the two radii are alike.
function taper(nearRadius, farRadius, length) {
  return new THREE.CylinderGeometry(farRadius, nearRadius, length, 20).rotateX(Math.PI / 2).translate(0, 0, length / 2);
}

function pointed(object, origin, direction) {
  object.position.set(...origin);
  object.quaternion.setFromUnitVectors(UP, vector(direction).normalize());
  return object;
}

// The parts, each in the frame that moves it. A ghost is their outline, seen through everything.
class Hull extends THREE.Group {
  #frames = new Map([["body", this]]);
  #growing = [];
  meshes = [];

  constructor(parts, isGhost) {
    super();
    for (const part of parts) {
      const geometry = part.shape === "box" ? new THREE.BoxGeometry() : taper(0.5, 0.5, 1).translate(0, 0, -0.5);
      const outline = new THREE.LineBasicMaterial({ color: isGhost ? GHOST_COLOUR : "#10151f", transparent: true, opacity: isGhost ? 0.8 : 0.5 });
      const mesh = new THREE.Mesh(geometry, isGhost ? veil(GHOST_COLOUR, 0.1) : new THREE.MeshLambertMaterial({ color: part.colour }));
      Object.assign(mesh.material, { polygonOffset: true, polygonOffsetFactor: isGhost ? 3 : 1, polygonOffsetUnits: isGhost ? 12 : 1 });
      mesh.add(new THREE.LineSegments(new THREE.EdgesGeometry(geometry, 30), outline));
      mesh.position.set(...part.centre_m);
      mesh.quaternion.set(...part.attitude);
      mesh.scale.set(...part.size_m);
      if (!this.#frames.has(part.frame)) this.#frames.set(part.frame, new THREE.Group());
      this.#frames.get(part.frame).add(mesh);
      this.meshes.push(mesh);
      if (part.deployable) this.#growing.push([mesh, part]);
    }
    for (const frame of this.#frames.values()) if (frame !== this) this.add(frame);
  }

  show(moment) {
    for (const [name, frame] of this.#frames) {
      if (frame === this) continue;
      const pose = moment[`frame ${name}`];
      frame.visible = isKnown(pose);
      if (frame.visible) frame.position.fromArray(pose), frame.quaternion.fromArray(pose, 3);
    }
    // It unfolds along its own X, from the edge at -X.
    for (const [mesh, part] of this.#growing) {
      const out = moment[`deployed ${part.deployable}`]?.[0] ?? 1;
      const shown = Number.isFinite(out) ? (part.is_stowed ? 1 - out : out) : 1;
      mesh.visible = shown > 0.01;
      mesh.scale.x = Math.max(shown, 0.01) * part.size_m[0];
      mesh.position.set((mesh.scale.x - part.size_m[0]) / 2, 0, 0).applyQuaternion(mesh.quaternion).add(vector(part.centre_m));
    }
  }
}

// A sensor's field of view, filled, and the rim of each keep-out cone.
class Sight extends THREE.Group {
  constructor(sensor, reach_m) {
    super();
    this.name = sensor.name;
    this.tip = vector([0, 0, (reach_m *= sensor.reach)]);
    this.position.set(...sensor.origin_m);
    this.quaternion.set(...sensor.attitude);
    const rim = ([x_deg, y_deg], length) => Array.from({ length: 49 }, (_, i) => {
      const [x, y] = [x_deg * RAD * Math.cos((i * Math.PI) / 24), y_deg * RAD * Math.sin((i * Math.PI) / 24)];
      return UP.clone().applyAxisAngle(vector([-y, x, 0]).normalize(), Math.hypot(x, y)).multiplyScalar(length);
    });
    const cone = (points, opacity, colour, isDashed) => {
      const fan = points.slice(1).flatMap((point, i) => [new THREE.Vector3(), points[i], point]);
      const style = isDashed ? new THREE.LineDashedMaterial({ color: colour, dashSize: reach_m / 30, gapSize: reach_m / 40 }) : new THREE.LineBasicMaterial();
      const both = [new THREE.Mesh(new THREE.BufferGeometry().setFromPoints(fan), veil(colour, opacity)), new THREE.Line(new THREE.BufferGeometry().setFromPoints(points), style).computeLineDistances()];
      this.add(...both);
      return both;
    };
    this.field = cone(rim(sensor.half_field_deg, reach_m), Math.max(...sensor.half_field_deg) > 15 ? 0.16 : 0.5, "#fff", false);
    this.keepOuts = Object.entries(sensor.keep_out_deg).map(([what, angle_deg]) => [what, cone(rim([angle_deg, angle_deg], 0.75 * reach_m), 0.05, SIGHT_COLOURS[what], true)]);
  }

  show(sees, hasKeepOuts) {
    this.colour = SIGHT_COLOURS[sees];
    for (const each of this.field) each.material.color.set(this.colour);
    for (const [what, [fill, rim]] of this.keepOuts) {
      fill.visible = rim.visible = hasKeepOuts;
      fill.material.opacity = sees === what ? 0.3 : 0.05;
    }
  }
}

function axisArrows(length_m) {
  return new THREE.Group().add(...AXES.map(([, direction, colour]) => {
    const paint = new THREE.MeshBasicMaterial({ color: colour });
    const shaft = new THREE.Mesh(taper(length_m / 130, length_m / 130, 0.93 * length_m), paint);
    shaft.add(new THREE.Mesh(taper(length_m / 42, 0, 0.08 * length_m).translate(0, 0, 0.92 * length_m), paint));
    // A faint copy shows through whatever hides it.
    const faint = Object.assign(veil(colour, 0.2), { depthFunc: THREE.GreaterDepth, side: THREE.FrontSide, polygonOffset: true, polygonOffsetUnits: -40 });
    shaft.add(new THREE.Mesh(shaft.geometry, faint));
    return pointed(shaft, [0, 0, 0], direction);
  }));
}

function plume(thruster, length_m) {
  const mesh = new THREE.Mesh(taper(length_m / 30, length_m / 5, length_m), veil(PLUME_COLOUR, 0.6));
  return pointed(mesh, thruster.position_m, thruster.direction.map((part) => -part));
}
