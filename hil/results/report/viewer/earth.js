// The Earth as a flat picture, and as a globe of radius 1 with day and night.
const EARTH_RADIUS_M = 6378137;
const EARTH_MU_M3_S2 = 3.986004418e14;

// `land` has the corners of each shore in hundredths of a degree, and how many each shore has.
function earthPicture(land) {
  const picture = make("canvas", "", { width: 2048, height: 1024 });
  const [pen, corners] = [picture.getContext("2d"), unpacked(land.corners)];
  pen.setTransform(picture.width / 360, 0, 0, -picture.height / 180, picture.width / 2, picture.height / 2);
  pen.fillStyle = "#24558a";
  pen.fillRect(-180, -90, 360, 180);
  pen.beginPath();
  let at = 0;
  for (const count of land.counts) {
    for (let i = 0; i < count; i++, at += 2) pen[i ? "lineTo" : "moveTo"](corners[at] / 100, corners[at + 1] / 100);
  }
  pen.fillStyle = "#6f8f5f";
  pen.fill("evenodd");
  return picture;
}

class Globe extends THREE.Mesh {
  constructor(texture) {
    super(new THREE.SphereGeometry(1, 192, 96), new THREE.ShaderMaterial({
      extensions: { derivatives: true },
      uniforms: { picture: { value: texture }, sun: { value: new THREE.Vector3() } },
      vertexShader: `varying vec3 fixedUp;
        void main() { fixedUp = position; gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0); }`,
      fragmentShader: `uniform sampler2D picture; uniform vec3 sun; varying vec3 fixedUp;
        void main() {
          vec3 up = normalize(fixedUp);
          vec2 place = degrees(vec2(atan(up.y, up.x), asin(up.z)));
          // The picture's red tells land from sea. A steep ramp keeps shores sharp from close by.
          float red = texture2D(picture, place / vec2(360.0, 180.0) + 0.5).r;
          float ramp = max(fwidth(red), 0.004);
          vec3 ground = mix(vec3(0.141, 0.333, 0.541), vec3(0.435, 0.561, 0.373), smoothstep(0.288 - ramp, 0.288 + ramp, red));
          vec2 fromGrid = abs(mod(place + 15.0, 30.0) - 15.0) / fwidth(abs(place));
          ground += 0.09 * (1.0 - min(min(fromGrid.x, fromGrid.y), 1.0));
          float height = dot(up, sun);
          gl_FragColor = vec4(ground * mix(0.36, 0.8 + 0.4 * height, smoothstep(-0.03, 0.03, height)), 1.0);
        }`,
    }));
  }

  show(moment) {
    this.quaternion.set(...moment.earth);
    this.material.uniforms.sun.value.copy(vector(moment.sun).applyQuaternion(this.quaternion.clone().invert()));
  }
}

function onSphere(latitude_deg, longitude_deg) {
  const [latitude, longitude] = [latitude_deg * RAD, longitude_deg * RAD];
  return vector([Math.cos(latitude) * Math.cos(longitude), Math.cos(latitude) * Math.sin(longitude), Math.sin(latitude)]);
}

// The osculating ellipse, in Earth radii, and its period. Null for an orbit that does not close.
function ellipseOf(moment) {
  if (!isKnown(moment.position_m) || !isKnown(moment.velocity_m_s)) return null;
  const [r, v] = [vector(moment.position_m), vector(moment.velocity_m_s)];
  const normal = r.clone().cross(v);
  const eccentricity = v.clone().cross(normal).divideScalar(EARTH_MU_M3_S2).sub(r.clone().normalize());
  if (!(eccentricity.length() < 0.999)) return null;
  const parameter_m = normal.lengthSq() / EARTH_MU_M3_S2;
  const axis_m = parameter_m / (1 - eccentricity.lengthSq());
  normal.normalize();
  const points = Array.from({ length: 361 }, (_, angle_deg) => {
    const toward = r.clone().normalize().applyAxisAngle(normal, angle_deg * RAD);
    return toward.multiplyScalar(parameter_m / (1 + eccentricity.dot(toward)) / EARTH_RADIUS_M);
  });
  return { points, normal, period_s: 2 * Math.PI * Math.sqrt(axis_m ** 3 / EARTH_MU_M3_S2) };
}
