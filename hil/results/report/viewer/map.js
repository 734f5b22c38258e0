// The ground track, with night, the sites, and the passes over them.
const LONGEST_STEP_DEG = 25; // between samples that a line may join

class GroundMap extends Panel {
  constructor(holder, model, picture) {
    super(holder, "map", "The ground track");
    this.sites = model.sites;
    this.picture = picture;
  }

  draw(moment, track) {
    this.begin();
    this.pen.drawImage(this.picture, 0, 0, this.width, this.height);
    for (let i = 1; i < 12; i++) this.stroke([[(i * this.width) / 12, 0], [(i * this.width) / 12, this.height]], "#ffffff20", 1);
    for (let i = 1; i < 6; i++) this.stroke([[0, (i * this.height) / 6], [this.width, (i * this.height) / 6]], "#ffffff20", 1);
    this.#night(vector(moment.sun).applyQuaternion(quaternion(moment.earth).invert()));
    const [now_s] = moment.time_s;
    const period_s = ellipseOf(moment)?.period_s ?? Infinity;
    const places = track.all("place_deg");
    const [times, passes] = [track.times, track.all("in_pass")];
    const where = (isKept) => places.map((place, i) => (isKept(times[i] - now_s, i) && isKnown(place) ? place : null));
    this.#path(where((ahead_s) => Math.abs(ahead_s) <= 8 * period_s), "#ffffff80", 1);
    this.#path(where((ahead_s) => ahead_s <= 0 && ahead_s >= -period_s), "#fff", 1.6);
    this.#path(where((ahead_s, i) => Math.abs(ahead_s) <= 8 * period_s && passes[i].some(Boolean)), SITE_COLOUR, 2.6);
    if (isKnown(moment.place_deg)) this.dot(this.#at(moment.place_deg), 4.5, "#fff");
    for (const site of this.sites) {
      const at = this.#at([site.latitude_deg, site.longitude_deg]);
      if (isKnown(moment.position_m)) this.#path(this.#reach(site, vector(moment.position_m).length()), `${SITE_COLOUR}99`, 1);
      this.dot(at, 3, SITE_COLOUR);
      this.label(site.name, at, SITE_COLOUR);
    }
  }

  #at([latitude_deg, longitude_deg]) {
    return [(((longitude_deg + 540) % 360) / 360) * this.width, (0.5 - latitude_deg / 180) * this.height];
  }

  // Broken at the map's edge. Samples that are far apart are dots, since the way between is unknown.
  #path(places, colour, width) {
    const points = [];
    this.pen.fillStyle = colour;
    places.forEach((place, i) => {
      const at = place && this.#at(place);
      const isFar = at && points.at(-1) && Math.abs(at[0] - points.at(-1)[0]) > this.width / 2;
      const isCoarse = at && places[i - 1] && onSphere(...place).angleTo(onSphere(...places[i - 1])) > LONGEST_STEP_DEG * RAD;
      if (isFar || isCoarse) points.push(null);
      if (isCoarse) this.pen.fillRect(at[0] - 1, at[1] - 1, 2, 2);
      points.push(at);
    });
    this.stroke(points, colour, width);
  }

  // Around the places above which a spacecraft at this radius clears the site's mask.
  #reach(site, radius_m) {
    const [up, mask] = [onSphere(site.latitude_deg, site.longitude_deg), site.mask_deg * RAD];
    const angle_deg = (Math.acos((EARTH_RADIUS_M / radius_m) * Math.cos(mask)) - mask) / RAD;
    return Array.from({ length: 91 }, (_, i) => {
      const point = onSphere(site.latitude_deg + angle_deg, site.longitude_deg).applyAxisAngle(up, 4 * i * RAD);
      return [Math.asin(point.z) / RAD, Math.atan2(point.y, point.x) / RAD];
    });
  }

  #night(sun) {
    const darkPole = sun.z > 0 ? this.height : 0;
    this.pen.beginPath();
    this.pen.moveTo(0, darkPole);
    for (let longitude_deg = -180; longitude_deg <= 180; longitude_deg++) {
      const latitude_rad = Math.atan(-onSphere(0, longitude_deg).dot(sun) / (sun.z || -1e-9));
      this.pen.lineTo((0.5 + longitude_deg / 360) * this.width, (0.5 - latitude_rad / Math.PI) * this.height);
    }
    this.pen.lineTo(this.width, darkPole);
    this.pen.fillStyle = "#0a0f1c99";
    this.pen.fill();
    this.dot(this.#at([Math.asin(sun.z) / RAD, Math.atan2(sun.y, sun.x) / RAD]), 4, SUN_COLOUR);
  }
}
