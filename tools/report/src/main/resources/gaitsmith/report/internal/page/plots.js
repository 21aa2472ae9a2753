/** One plot, drawn by ECharts, with a cursor and a legend of its own. It turns its pages only while in view. */
class PlotView {
  static GRID = { left: 76, right: 14, top: 10, bottom: 42 };
  static DASHES = { dashed: [6, 3], 'dotted-dashes': [4, 5], bound: [2, 3] };
  static SYMBOLS = { 'dotted-line': ['circle', 4], 'dotted-dashes': ['circle', 3], rings: ['emptyCircle', 13], diamonds: ['diamond', 8] };

  /** A click on the plot calls seek with the time of the point that was clicked. */
  constructor(figure, plot, columns, seek) {
    Object.assign(this, plot);
    this.box = figure.querySelector('.chart');
    this.series = plot.series.map(([name, style, colour, x, y, time]) => (
      { name, style, colour, x: columns[x], y: columns[y], time: columns[time], shown: true }));
    this.window = [-Infinity, Infinity];
    this.end = Math.max(...this.series.map(({ x }) => x.at(-1)));
    this.grid = { ...PlotView.GRID, ...(this.marks.some(([kind]) => kind === 'mode') && { top: 26 }) };
    this.complex = figure.id === 'eigenvalues';
    this.chart = echarts.init(this.box, null, { renderer: 'svg' });
    this.addCursor();
    this.addLegend(figure.querySelector('.legend'));
    this.chart.getZr().on('click', (event) => this.pick(event.offsetX, event.offsetY, seek));
    if (!this.overTime && !this.byStep) this.addTip();
    new ResizeObserver(() => {
      this.chart.resize();
      this.redraw();
    }).observe(this.box);
    new IntersectionObserver((entries) => {
      this.visible = entries.at(-1).isIntersecting;
      this.show(this.time, this.window);
    }, { rootMargin: '200px' }).observe(this.box);
  }

  overlay(className) {
    return this.box.appendChild(Object.assign(document.createElement('div'), { className, hidden: true }));
  }

  /** Against time, a line and the marks of what happened; otherwise a dot on each curve. */
  addCursor() {
    if (this.overTime) {
      this.bands = this.marks.map(([kind, , from, to, words, colour]) => {
        const element = Object.assign(this.overlay(`mark ${kind}`), { title: words });
        if (kind === 'mode') Object.assign(element, { textContent: words }).style.background = colour;
        return { from, to, element };
      });
      this.cursor = this.overlay('cursor');
      for (const { style } of this.box.querySelectorAll('.cursor, .push, .incident')) {
        Object.assign(style, { top: `${this.grid.top}px`, bottom: `${this.grid.bottom}px` });
      }
      return;
    }
    for (const series of this.series.filter((each) => each.time.length > 0)) {
      series.dot = this.overlay('dot');
      series.dot.style.background = series.colour;
    }
  }

  /** ECharts gives a point's y alone, and nothing for a line without symbols. */
  addTip() {
    const tip = this.overlay('tip');
    const point = ({ offsetX, offsetY }) => {
      const { series, i } = this.nearest(offsetX, offsetY, (each) => each.style !== 'bound');
      tip.hidden = !series;
      if (!series) return;
      const brief = (value) => PlotView.format(value, 4);
      const lines = [series.name, `${this.x}: ${brief(series.x[i])}`, `${this.y}: ${brief(series.y[i])}`];
      if (this.complex) lines.push(`Modulus: ${brief(Math.hypot(series.x[i], series.y[i]))}`);
      if (series.time.length > 0) lines.push(`Time (s): ${series.time[i].toFixed(3)}`);
      tip.textContent = lines.join('\n');
      const beside = (at, size, room) => `${Math.max(0, at + 12 + size > room ? at - 12 - size : at + 12)}px`;
      tip.style.left = beside(offsetX, tip.offsetWidth, this.box.clientWidth);
      tip.style.top = beside(offsetY, tip.offsetHeight, this.box.clientHeight);
    };
    this.chart.getZr().on('mousemove', point);
    this.box.addEventListener('mouseleave', () => { tip.hidden = true; });
  }

  addLegend(legend) {
    const names = [...new Set(this.series.map((series) => series.name))];
    for (const name of names.length > 1 ? names : []) {
      const namesakes = this.series.filter((series) => series.name === name);
      const swatch = Object.assign(document.createElement('i'), { className: namesakes[0].style });
      swatch.style.color = namesakes[0].colour;
      const button = legend.appendChild(document.createElement('button'));
      button.append(swatch, name);
      button.setAttribute('aria-pressed', true);
      button.onclick = () => {
        for (const series of namesakes) series.shown = !series.shown;
        button.setAttribute('aria-pressed', namesakes[0].shown);
        this.redraw();
      };
    }
    for (const [kind, label] of new Map(this.marks.filter(([, label]) => label).map(([kind, label]) => [kind, label]))) {
      legend.appendChild(document.createElement('span')).append(Object.assign(document.createElement('i'), { className: kind }), label);
    }
  }

  /** Moves the cursor. A plot against time shows the given window of it, and stays at its end while a rival goes on. */
  show(now, [from, to]) {
    const time = this.overTime ? Math.min(now, this.end) : now;
    const window = this.overTime && to > this.end && Number.isFinite(to) ? [Math.max(0, this.end - (to - from)), this.end] : [from, to];
    this.stale ||= this.overTime && String(window) !== String(this.window);
    this.time = time;
    this.window = window;
    if (this.stale && this.visible) this.redraw();
    else if (this.drawn && !this.stale) this.moveCursor();
  }

  moveCursor() {
    if (!Number.isFinite(this.time)) return;
    if (this.cursor) {
      this.cursor.hidden = false;
      this.cursor.style.transform = `translateX(${this.chart.convertToPixel({ xAxisIndex: 0 }, this.time)}px)`;
    }
    for (const series of this.series.filter((each) => each.dot)) {
      const i = indexAt(series.time, this.time);
      const [x, y] = this.pixel(series, i);
      series.dot.hidden = !series.shown || this.time < series.time[0] || !Number.isFinite(x + y);
      series.dot.style.transform = `translate(${x}px, ${y}px)`;
    }
  }

  pixel(series, i) {
    return this.chart.convertToPixel('grid', [series.x[i], series.y[i]]);
  }

  pick(x, y, seek) {
    if (this.overTime) return seek(this.chart.convertFromPixel({ xAxisIndex: 0 }, x));
    const { series, i } = this.nearest(x, y, (each) => each.time.length > 0);
    if (series) seek(series.time[i]);
  }

  /** The point that is nearest to a pixel, if any is near. */
  nearest(x, y, counts) {
    const [atX, atY] = this.chart.convertFromPixel('grid', [x, y]);
    const [nextX, nextY] = this.chart.convertFromPixel('grid', [x + 1, y + 1]);
    let nearest = { distance: 40 };
    for (const series of this.series.filter((each) => each.shown && counts(each))) {
      series.x.forEach((value, i) => {
        const distance = Math.hypot((value - atX) / (nextX - atX), (series.y[i] - atY) / (nextY - atY));
        if (distance < nearest.distance) nearest = { distance, series, i };
      });
    }
    return nearest;
  }

  placeMarks() {
    const [start, end] = this.window;
    const pixel = (time) => this.chart.convertToPixel({ xAxisIndex: 0 }, Math.max(start, Math.min(end, time)));
    for (const { from, to, element } of this.bands) {
      element.hidden = to < start || from > end + 1e-3;
      if (!element.hidden) Object.assign(element.style, { left: `${pixel(from)}px`, width: `${pixel(to) - pixel(from)}px` });
    }
  }

  redraw() {
    const series = this.series.filter((each) => each.shown).map((each) => this.seriesOption(each));
    const [xAxis, yAxis] = [this.axisOption(this.x, 26), this.axisOption(this.y, 62)];
    if (this.overTime) Object.assign(xAxis, { min: this.window[0], max: this.window[1] });
    if (this.overTime) Object.assign(xAxis.axisLabel, { showMinLabel: this.window[0] === 0, showMaxLabel: false });
    if (this.byStep) xAxis.minInterval = 1;
    if (this.box.clientWidth > 480) xAxis.splitNumber = 8;
    const points = series.flatMap(({ data }) => data).filter(([x, y]) => Number.isFinite(x + y));
    const [xs, ys] = [0, 1].map((axis) => PlotView.extent(points.map((point) => point[axis])));
    if (points.length > 0 && this.equalScales) {
      this.equalise([xAxis, yAxis], [xs, ys]);
    } else if (points.length > 0) {
      this.scale(yAxis, ys);
      if (!this.overTime) PlotView.cut(xAxis, xs, this.limits[0]);
    }
    if (this.overTime && this.series.some((each) => each.style === 'bound')) yAxis.boundaryGap = ['2%', '2%'];
    const tooltip = { show: this.overTime || this.byStep, trigger: 'axis', confine: true, valueFormatter: (value) => PlotView.format(value, 5) };
    this.chart.setOption({ animation: false, grid: this.grid, xAxis, yAxis, series, tooltip }, true);
    this.drawn = true;
    this.stale = false;
    if (this.overTime) this.placeMarks();
    this.moveCursor();
  }

  /** Widens one of the axes, so that a unit takes as many pixels on each. */
  equalise(axes, extents) {
    const { left, right, top, bottom } = this.grid;
    const pixels = [this.box.clientWidth - left - right, this.box.clientHeight - top - bottom];
    const perPixel = 1.1 * Math.max(...extents.map(([least, most], i) => (most - least) / pixels[i]));
    extents.forEach(([least, most], i) => {
      const [middle, half] = [(least + most) / 2, (perPixel * pixels[i]) / 2];
      Object.assign(axes[i], { min: middle - half, max: middle + half });
      Object.assign(axes[i].axisLabel, { showMinLabel: false, showMaxLabel: false });
    });
  }

  /** Keeps ticks to three digits, so that noise on a constant looks flat. */
  scale(yAxis, [least, most]) {
    if (PlotView.cut(yAxis, [least, most], this.limits[1])) return;
    const largest = Math.max(-least, most);
    const tick = largest < this.noise ? 0.1 : 10 ** (Math.floor(Math.log10(largest)) - 2);
    if (most - least < tick) {
      const middle = Math.round((least + most) / 2 / tick);
      Object.assign(yAxis, { min: (middle - 2) * tick, max: (middle + 2) * tick, interval: tick });
    } else {
      yAxis.minInterval = tick;
    }
  }

  /** Lets what passes the limits, which a fall's spike does, run off the axis. Tells whether any does. */
  static cut(axis, [least, most], [lower, upper]) {
    if (least >= lower && most <= upper) return false;
    const [min, max] = [Math.max(least, lower), Math.min(most, upper)];
    Object.assign(axis, min < max ? { min, max } : { min: lower, max: upper });
    Object.assign(axis.axisLabel, { showMinLabel: false, showMaxLabel: false });
    return true;
  }

  static extent(values) {
    return values.reduce(([least, most], value) => [Math.min(least, value), Math.max(most, value)], [Infinity, -Infinity]);
  }

  static format(value, digits) {
    const rounded = Number(Number(value).toPrecision(digits));
    const size = Math.abs(rounded);
    return size > 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded);
  }

  axisOption(name, nameGap) {
    return {
      name, nameGap, nameLocation: 'middle', nameTextStyle: { color: '#1c2329' }, scale: true, splitNumber: 4,
      axisLine: { onZero: false }, axisLabel: { formatter: (value) => PlotView.format(value, 7), fontSize: 12, hideOverlap: true },
    };
  }

  seriesOption({ name, style, colour, x, y }) {
    const from = this.overTime ? indexAt(x, this.window[0]) : 0;
    const to = this.overTime ? indexAt(x, this.window[1]) + 2 : x.length;
    const data = x.slice(from, to).map((each, i) => [each, y[from + i]]);
    if (this.overTime && style === 'bound') {
      for (const point of data) point[0] = Math.max(this.window[0], Math.min(this.window[1], point[0]));
    }
    const [symbol, symbolSize] = PlotView.SYMBOLS[style] ?? ['none', 0];
    const width = { rings: 0, diamonds: 0, bound: 1.2 }[style] ?? 1.5;
    // Without a zlevel, ECharts 5.3.1 logs a warning when the pointer is over a line.
    return {
      type: 'line', zlevel: 0, name, data, symbol, symbolSize, color: colour, emphasis: { disabled: true },
      lineStyle: { width, type: PlotView.DASHES[style] ?? 'solid' },
    };
  }
}

