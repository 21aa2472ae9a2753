/** Undoes PageData's packing: a quantum, a length, then differences between whole multiples of the quantum. */
function unpack([quantum, length, ...differences]) {
  let multiple = 0;
  const values = differences.map((difference) => {
    if (difference === null) return NaN;
    multiple += difference;
    return multiple * quantum;
  });
  return values.concat(Array(length - values.length).fill(values.at(-1)));
}

/** The clock of one section. Its position counts the seconds that the page has, without a long run's gaps. */
class Player {
  /** In seconds: how far a time in words may be from the sample that it means. */
  static ROUNDING = 0.015;

  constructor(section, scenes, plots) {
    Object.assign(this, { scenes, plots, position: 0, playing: false });
    for (const name of ['play', 'scrub', 'clock', 'speed', 'span']) this[name] = section.querySelector(`.${name}`);
    const longest = scenes.reduce((a, b) => (b.end > a.end ? b : a));
    const { time, resumptions, step, end } = longest;
    this.length = 0;
    this.stretches = [0, ...resumptions].map((first, i) => {
      const stretch = { from: time[first], to: time[(resumptions[i] ?? time.length) - 1], position: this.length };
      this.length += stretch.to - stretch.from;
      return stretch;
    });
    this.scrub.max = this.length;
    this.end = end;
    this.stepTime = Math.max(end / step.at(-1), 1e-3);
    section.querySelector('.key').hidden = longest.view === 'mechanism';
    section.querySelector('.landing').hidden = longest.view !== 'side';
    section.querySelector('.pushed').hidden = !plots.some((plot) => plot.marks.some(([kind]) => kind === 'push'));
    section.querySelector('.grip').hidden = longest.ground.length < 2;
    this.span.parentElement.hidden = !plots.some((plot) => plot.overTime);
    // A walk in 3D starts, follows its commands and stops, so no few steps stand for it.
    if (longest.view === 'space') this.span.value = 'Infinity';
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
    const { from, to, position } = this.stretches.findLast((each) => each.from <= time) ?? this.stretches[0];
    this.moveTo(position + Math.min(time, to) - from);
  }

  has(time) {
    return this.stretches.some(({ from, to }) => time > from - Player.ROUNDING && time < to + Player.ROUNDING);
  }

  /**
   * Stops at a time that was written in words, and shows the scene of that title. Words round a time to 1 ms, or a
   * run's end to 0.01 s, so they also say on which side of an impact it is.
   */
  goTo(time, beforeImpact, title) {
    this.setPlaying(false);
    const scene = this.scenes.find(({ figure }) => figure.querySelector('figcaption')?.textContent === title) ?? this.scenes[0];
    const ending = !beforeImpact && this.scenes.find((each) => Math.abs(each.end - time) <= 0.005);
    const impact = scene.time.find((at, i) => scene.step[i + 1] !== scene.step[i] && Math.abs(at - time) < 6e-4);
    this.seek((ending ? ending.end : (impact ?? time)) + (beforeImpact ? -1e-5 : 1e-9));
    scene.figure.scrollIntoView({ block: 'nearest' });
  }

  moveTo(position) {
    // The slider rounds its value, and its end must still be the run's.
    this.position = position > this.length - 1e-6 ? this.length : Math.max(0, position);
    const { from, to, position: start } = this.stretches.findLast((each) => each.position <= this.position);
    const time = this.position === this.length ? this.end : from + this.position - start;
    this.scrub.value = this.position;
    this.clock.value = `${time.toFixed(2)} s`;
    const window = this.windowAt(time, [from, to]);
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

const players = new Map();
for (const script of document.querySelectorAll('section > script')) {
  const section = script.parentElement;
  const data = JSON.parse(script.textContent);
  const columns = data.columns.map(unpack);
  const scenes = [...section.querySelectorAll('.scene')].map((figure, i) => (
    new (data.scenes[i].view === 'space' ? SpaceView : SideView)(figure, data.scenes[i], columns)));
  const plots = [...section.querySelectorAll('.plot')].map((figure, i) => (
    new PlotView(figure, data.plots[i], columns, (time) => players.get(section)?.seek(time))));
  if (scenes.length > 0) players.set(section, new Player(section, scenes, plots));
}

// A moment outside an animation's section is one of the first animation's.
for (const button of document.querySelectorAll('.moment')) {
  const player = players.get(button.closest('section')) ?? players.values().next().value;
  const time = Number(button.dataset.time);
  const beforeImpact = button.previousSibling?.textContent.endsWith('before touchdown at ');
  // A rival's scene, row or fact begins with its title.
  const title = button.closest('.scene, tr, dl > div')?.firstElementChild.textContent;
  button.onclick = () => player.goTo(time, beforeImpact, title);
  if (!player.has(time)) Object.assign(button, { disabled: true, title: 'The animation does not have this moment.' });
}

// A phone shows no titles, so a map repeats below itself that of the cell that is pointed at.
for (const map of document.querySelectorAll('.map')) {
  map.onpointerover = ({ target }) => {
    if (target.closest('[title]')) map.querySelector('.readout').textContent = target.closest('[title]').title;
  };
}
