'use strict';

/** The last index whose value is at most the given one, or 0. The values rise. */
function indexAt(values, value) {
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (values[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Draws one run on a canvas, as ScenePainter.java does for the GIF. Lengths are in metres. */
class SceneView {
  static FORCE = '#d55e00';
  static SLIP = '#009e73';
  static INK = '#55606a';

  constructor(figure, scene, columns) {
    Object.assign(this, scene);
    for (const key of ['time', 'step', 'landing', 'foot', 'slipVelocity', 'pressure', 'tangentForce', 'normalForce']) {
      this[key] = columns[scene[key]];
    }
    this.pose = scene.pose.map((index) => columns[index]);
    this.figure = figure;
    this.canvas = figure.querySelector('canvas');
    this.canvas.classList.toggle('tall', scene.spatial);
    this.pen = this.canvas.getContext('2d');
    this.size = scene.bounds[3];
    this.end = this.time.at(-1);
    this.slides = this.slipVelocity.some((velocity) => Math.abs(velocity) > 1e-6);
  }

  show(time) {
    const i = indexAt(this.time, time);
    const next = this.step[i + 1] === this.step[i] ? i + 1 : i;
    const share = (time - this.time[i]) / (this.time[next] - this.time[i]);
    const at = (column) => column[i] + (share > 0 && share <= 1 ? share * (column[next] - column[i]) : 0);
    const pose = this.pose.map(at);
    const floor = this.ground.findLast(([from]) => from <= this.landing[i] + 1e-3);
    this.aim(pose[0]);
    if (this.feet && this.ground.length > 0) this.drawGround(pose[0]);
    for (const [from, to, width, colour] of this.parts) {
      this.stroke(pose[2 * from], pose[2 * from + 1], pose[2 * to], pose[2 * to + 1], width, colour);
    }
    for (const [point, text] of this.labels) this.write(text, pose[2 * point], pose[2 * point + 1]);
    const words = [`Step ${this.step[i]}`, floor?.[2]];
    if (this.feet) {
      this.drawContact(at, this.landing[i]);
      if (this.slides) words.push(`slid\u00a0${Math.round(1000 * (at(this.foot) - this.landing[i]))}\u00a0mm`);
    }
    this.figure.querySelector('.readout').textContent = words.filter(Boolean).join(' · ');
    this.figure.classList.toggle('stopped', time >= this.end && this.figure.querySelector('.failure') !== null);
  }

  /** Clears the canvas, and points the camera at the root link with gravity downwards. */
  aim(rootX) {
    const { canvas, pen, size } = this;
    const [behind, ahead, below, above] = this.bounds;
    const width = Math.round(canvas.clientWidth * devicePixelRatio);
    const height = Math.round(canvas.clientHeight * devicePixelRatio);
    Object.assign(canvas, { width, height });
    const scale = Math.min(height / (below + above + 0.3 * size), width / (behind + ahead + 0.5 * size));
    pen.translate(width / 2, height / 2 + (scale * (above - below - 0.06 * size)) / 2);
    pen.scale(scale, -scale);
    pen.rotate(-this.slope);
    // Drawing relative to the camera keeps single precision enough, kilometres from the start.
    this.camera = rootX + (this.feet ? 0 : (ahead - behind) / 2);
    this.reach = (width + height) / scale;
    pen.lineCap = 'round';
  }

  drawGround(x) {
    const { pen, reach, size } = this;
    for (const [from, colour] of this.ground) {
      pen.fillStyle = colour;
      pen.fillRect(Math.max(from - x, -reach), -reach, 2 * reach, reach);
    }
    this.stroke(x - reach, 0, x + reach, 0, 0.004, SceneView.INK);
    const spacing = 2 ** Math.round(Math.log2(size / 3));
    for (let k = Math.ceil((x - reach) / spacing); k * spacing < x + reach && k < 1e9; k++) {
      this.stroke(k * spacing, 0, k * spacing - 0.04 * size, -0.04 * size, 0.003, SceneView.INK);
    }
  }

  drawContact(at, landing) {
    const { size } = this;
    const foot = at(this.foot);
    const depth = -0.09 * size;
    this.arrow(landing, depth / 1.5, 0, -depth / 2, SceneView.SLIP);
    this.stroke(landing, 0, foot, 0, 0.016, SceneView.SLIP);
    this.arrow(foot, depth, at(this.slipVelocity), 0, SceneView.SLIP);
    const centre = foot + at(this.pressure);
    this.arrow(centre, 0, at(this.tangentForce) * this.forceScale, at(this.normalForce) * this.forceScale, SceneView.FORCE);
    this.stroke(centre, 0, centre, 0, 0.03, SceneView.FORCE);
  }

  arrow(x, z, dx, dz, colour) {
    const length = Math.min(Math.hypot(dx, dz), 2 * this.size);
    if (!(length > 0.005 * this.size)) return;
    const angle = Math.atan2(dz, dx);
    const head = Math.min(length, 0.035 * this.size);
    const [tipX, tipZ] = [x + length * Math.cos(angle), z + length * Math.sin(angle)];
    this.stroke(x, z, tipX, tipZ, 0.009, colour);
    for (const barb of [angle - 0.45, angle + 0.45]) {
      this.stroke(tipX, tipZ, tipX - head * Math.cos(barb), tipZ - head * Math.sin(barb), 0.009, colour);
    }
  }

  /** A line with round ends, so a dot if it has no length. Its width is a share of the robot's size. */
  stroke(x1, z1, x2, z2, width, colour) {
    const { pen, camera, size } = this;
    pen.lineWidth = width * size;
    pen.strokeStyle = colour;
    pen.beginPath();
    pen.moveTo(x1 - camera, z1);
    pen.lineTo(x2 - camera + 1e-4 * size, z2);
    pen.stroke();
  }

  write(text, x, z) {
    const { pen } = this;
    const place = pen.getTransform().transformPoint({ x: x - this.camera - 0.04 * this.size, y: z + 0.04 * this.size });
    pen.save();
    pen.resetTransform();
    pen.translate(place.x, place.y);
    pen.rotate(-Math.PI / 2);
    pen.font = `${Math.min(12, this.canvas.clientWidth / 24) * devicePixelRatio}px sans-serif`;
    pen.fillStyle = SceneView.INK;
    pen.fillText(text, 0, 0);
    pen.restore();
  }
}
