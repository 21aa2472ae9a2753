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

/** Plays a Scene, as ScenePainter.java does for the GIF. A subclass draws it. Lengths are in metres. */
class SceneView {
  constructor(figure, scene, columns) {
    Object.assign(this, scene);
    for (const key of ['time', 'step', 'slid', 'focusX', 'focusY', 'focusZ', 'resumptions']) this[key] = columns[scene[key]];
    this.pose = scene.pose.map((index) => columns[index]);
    this.parts = scene.parts.map(([form, points, width, colour, ...mesh]) => (
      { form, points: columns[points], width, colour, mesh: mesh.map((index) => columns[index]) }));
    this.figure = figure;
    this.canvas = figure.querySelector('canvas');
    this.size = scene.bounds[3];
    this.end = this.time.at(-1);
    this.spacing = 2 ** Math.round(Math.log2(this.size / 3));
  }

  show(time) {
    const i = indexAt(this.time, time);
    const next = this.step[i + 1] === this.step[i] ? i + 1 : i;
    const share = (time - this.time[i]) / (this.time[next] - this.time[i]);
    const at = (column) => column[i] + ((share > 0 && share <= 1 && share * (column[next] - column[i])) || 0);

    // Drawing relative to the focus keeps single precision enough, kilometres from the start.
    const focus = [at(this.focusX), at(this.focusY), 0];
    const point = (index) => focus.map((origin, axis) => at(this.pose[3 * index + axis]) - origin);
    this.draw(point, focus, at(this.focusZ));

    const words = [`Step ${this.step[i]}`, this.captions.findLast(([from]) => from <= i)[1]];
    if (Number.isFinite(this.slid[i])) words.push(`slid\u00a0${Math.round(1000 * at(this.slid))}\u00a0mm`);
    this.figure.querySelector('.readout').textContent = words.join(' · ');
    this.figure.classList.toggle('stopped', time >= this.end && this.figure.querySelector('.failure') !== null);
  }
}

/** A planar robot, from the side. */
class SideView extends SceneView {
  static INK = '#55606a';

  constructor(figure, scene, columns) {
    super(figure, scene, columns);
    this.pen = this.canvas.getContext('2d');
  }

  draw(point, [focus]) {
    this.aim();
    if (this.view === 'side') this.drawGround(focus);
    for (const { form, points, width, colour } of this.parts) {
      const [[x1, , z1], [x2, , z2]] = points.map(point);
      if (form === 'arrow') this.arrow(x1, z1, x2, z2, width, colour);
      else if (form === 'cone') this.cone(x1, z1, x2, z2, colour);
      else this.stroke(x1, z1, x2, z2, width, colour);
    }
    for (const [index, text] of this.labels) this.write(text, point(index));
  }

  /** Clears the canvas, and points the camera at the focus with gravity downwards. */
  aim() {
    const { canvas, pen, size } = this;
    const [behind, ahead, below, above] = this.bounds;
    const width = Math.round(canvas.clientWidth * devicePixelRatio);
    const height = Math.round(canvas.clientHeight * devicePixelRatio);
    Object.assign(canvas, { width, height });
    const scale = Math.min(height / (below + above + 0.3 * size), width / (behind + ahead + 0.5 * size));
    pen.translate(width / 2, height / 2 + (scale * (above - below - 0.06 * size)) / 2);
    pen.scale(scale, -scale);
    pen.rotate(-this.slope);
    this.reach = (width + height) / scale;
    pen.lineCap = 'round';
  }

  drawGround(focus) {
    const { pen, reach, size, spacing } = this;
    for (const [[from], , colour] of this.ground) {
      pen.fillStyle = colour;
      pen.fillRect(Math.max(from - focus, -reach), -reach, 2 * reach, reach);
    }
    this.stroke(-reach, 0, reach, 0, 0.004, SideView.INK);
    for (let x = -(focus % spacing) - Math.ceil(reach / spacing) * spacing; x < reach; x += spacing) {
      this.stroke(x, 0, x - 0.04 * size, -0.04 * size, 0.003, SideView.INK);
    }
  }

  arrow(x1, z1, x2, z2, width, colour) {
    const length = Math.hypot(x2 - x1, z2 - z1);
    if (!(length > 0.005 * this.size)) return;
    const angle = Math.atan2(z2 - z1, x2 - x1);
    const head = Math.min(length, 4 * width * this.size);
    this.stroke(x1, z1, x2, z2, width, colour);
    for (const barb of [angle - 0.45, angle + 0.45]) {
      this.stroke(x2, z2, x2 - head * Math.cos(barb), z2 - head * Math.sin(barb), width, colour);
    }
  }

  cone(apexX, apexZ, rimX, rimZ, colour) {
    const { pen } = this;
    pen.fillStyle = `${colour}33`;
    pen.beginPath();
    pen.moveTo(apexX, apexZ);
    pen.lineTo(rimX, rimZ);
    pen.lineTo(2 * apexX - rimX, rimZ);
    pen.fill();
  }

  /** A line with round ends, so a dot if it has no length. Its width is a share of the robot's size. */
  stroke(x1, z1, x2, z2, width, colour) {
    const { pen, size } = this;
    pen.lineWidth = width * size;
    pen.strokeStyle = colour;
    pen.beginPath();
    pen.moveTo(x1, z1);
    pen.lineTo(x2 + 1e-4 * size, z2);
    pen.stroke();
  }

  write(text, [x, , z]) {
    const { pen } = this;
    const place = pen.getTransform().transformPoint({ x: x - 0.04 * this.size, y: z + 0.04 * this.size });
    pen.save();
    pen.resetTransform();
    pen.translate(place.x, place.y);
    pen.rotate(-Math.PI / 2);
    pen.font = `${Math.min(12, this.canvas.clientWidth / 24) * devicePixelRatio}px sans-serif`;
    pen.fillStyle = SideView.INK;
    pen.fillText(text, 0, 0);
    pen.restore();
  }
}

