'use strict';

/** Undoes PageData's packing: a quantum, then differences between whole multiples of it. */
function unpack([quantum, ...differences]) {
  let multiple = 0;
  return differences.map((difference) => {
    if (difference === null) return NaN;
    multiple += difference;
    return multiple * quantum;
  });
}

/** The clock of one section. Its position counts the seconds that the page has, without a long run's gap. */
class Player {
  constructor(section, scenes, plots) {
    Object.assign(this, { scenes, plots, position: 0, playing: false });
    for (const name of ['play', 'scrub', 'clock', 'speed', 'span']) this[name] = section.querySelector(`.${name}`);
    const longest = scenes.reduce((a, b) => (b.end > a.end ? b : a));
    const { time, resumption, step, end } = longest;
    this.gap = resumption > 0 ? [time[resumption - 1], time[resumption]] : [end, end];
    this.end = end;
    this.length = this.scrub.max = end - (this.gap[1] - this.gap[0]);
    this.stepTime = Math.max(end / step.at(-1), 1e-3);
    section.querySelector('.key').hidden = !longest.feet;
    section.querySelector('.grip').hidden = longest.ground.length < 2;
    this.span.parentElement.hidden = !plots.some((plot) => plot.overTime);
    // A walk in 3D starts, follows its commands and stops, so no few steps stand for it.
    if (longest.spatial) this.span.value = 'Infinity';
    this.play.onclick = () => this.setPlaying(!this.playing);
    this.scrub.oninput = () => this.moveTo(this.scrub.valueAsNumber);
    this.scrub.onkeydown = (event) => this.nudge(event);
    this.span.onchange = () => this.moveTo(this.position);
    new ResizeObserver(() => this.moveTo(this.position)).observe(section);
    this.moveTo(0);
  }

  setPlaying(playing) {
    this.playing = playing;
    this.play.textContent = playing ? 'Pause' : 'Play';
    cancelAnimationFrame(this.request);
    if (!playing) return;
    if (this.position >= this.length) this.moveTo(0);
    let before;
    const tick = (now) => {
      this.moveTo(this.position + (Math.min(now - (before ?? now), 200) / 1000) * this.speed.value);
      before = now;
      if (this.position < this.length) this.request = requestAnimationFrame(tick);
      else this.setPlaying(false);
    };
    this.request = requestAnimationFrame(tick);
  }

  /** An arrow key moves by a fiftieth of a step. */
  nudge(event) {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    this.moveTo(this.position + (direction * this.stepTime) / 50);
  }

  seek(time) {
    const [from, to] = this.gap;
    this.moveTo(time <= from ? time : from + Math.max(0, time - to));
  }

  moveTo(position) {
    // The slider rounds its value, and its end must still be the run's.
    this.position = position > this.length - 1e-6 ? this.length : Math.max(0, position);
    const late = this.position > this.gap[0];
    const time = this.position === this.length ? this.end : this.position + (late ? this.gap[1] - this.gap[0] : 0);
    this.scrub.value = this.position;
    this.clock.value = `${time.toFixed(2)} s`;
    const window = this.windowAt(time, late ? [this.gap[1], this.end] : [0, this.gap[0]]);
    for (const scene of this.scenes) scene.show(time);
    for (const plot of this.plots) plot.show(time, window);
  }

  /** The plots turn a page each time that the cursor reaches their edge. */
  windowAt(time, [from, to]) {
    const width = Math.max(Math.min(this.span.value * this.stepTime, to - from), 1e-3);
    const start = Math.min(from + Math.floor((time - from) / width) * width, Math.max(from, to - width));
    return [start, start + width];
  }
}

for (const script of document.querySelectorAll('section > script')) {
  const section = script.parentElement;
  const data = JSON.parse(script.textContent);
  const columns = data.columns.map(unpack);
  let player;
  const scenes = [...section.querySelectorAll('.scene')].map((figure, i) => new SceneView(figure, data.scenes[i], columns));
  const plots = [...section.querySelectorAll('.plot')].map((figure, i) => new PlotView(figure, data.plots[i], columns, (time) => player?.seek(time)));
  if (scenes.length > 0) player = new Player(section, scenes, plots);
}
