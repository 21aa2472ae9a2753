'use strict';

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
    this.chart = echarts.init(this.box, null, { renderer: 'svg' });
    this.addMarks();
    this.addLegend(figure.querySelector('.legend'));
    this.chart.getZr().on('click', (event) => this.pick(event.offsetX, event.offsetY, seek));
    new ResizeObserver(() => {
      this.chart.resize();
      this.redraw();
    }).observe(this.box);
    new IntersectionObserver((entries) => {
      this.visible = entries.at(-1).isIntersecting;
      this.show(this.time, this.window);
    }, { rootMargin: '200px' }).observe(this.box);
  }

  addMarks() {
    const mark = (className) => this.box.appendChild(Object.assign(document.createElement('div'), { className, hidden: true }));
    if (this.overTime) {
      this.cursor = mark('cursor');
      Object.assign(this.cursor.style, { top: `${PlotView.GRID.top}px`, bottom: `${PlotView.GRID.bottom}px` });
      return;
    }
    for (const series of this.series.filter((each) => each.time.length > 0)) {
      series.dot = mark('dot');
      series.dot.style.background = series.colour;
    }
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
  }

  /** Moves the cursor. A plot against time shows the given window of it. */
  show(time, window) {
    this.stale ||= this.overTime && String(window) !== String(this.window);
    this.time = time;
    this.window = window;
    if (this.stale && this.visible) this.redraw();
    else if (this.drawn && !this.stale) this.moveMarks();
  }

  moveMarks() {
    if (this.time === undefined) return;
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
    let nearest = { distance: 40 };
    for (const series of this.series.filter((each) => each.shown)) {
      series.time.forEach((time, i) => {
        const [px, py] = this.pixel(series, i);
        const distance = Math.hypot(px - x, py - y);
        if (distance < nearest.distance) nearest = { distance, time };
      });
    }
    if ('time' in nearest) seek(nearest.time);
  }

  redraw() {
    const series = this.series.filter((each) => each.shown).map((each) => this.seriesOption(each));
    const [xAxis, yAxis] = [this.axisOption(this.x, 26), this.axisOption(this.y, 62)];
    if (this.overTime) Object.assign(xAxis, { min: this.window[0], max: this.window[1] });
    if (this.overTime) Object.assign(xAxis.axisLabel, { showMinLabel: this.window[0] === 0, showMaxLabel: false });
    if (this.byStep) xAxis.minInterval = 1;
    if (!this.reach && this.box.clientWidth > 480) xAxis.splitNumber = 8;
    if (!this.reach) this.scale(yAxis, series.flatMap(({ data }) => data).filter(([, y]) => Number.isFinite(y)));
    if (this.overTime && this.series.some((each) => each.style === 'bound')) yAxis.boundaryGap = ['2%', '2%'];
    const grid = { ...PlotView.GRID, top: this.reach ? 48 : PlotView.GRID.top };
    const tooltip = { trigger: this.overTime || this.byStep ? 'axis' : 'item', confine: true, valueFormatter: PlotView.format };
    this.chart.setOption({ animation: false, grid, xAxis, yAxis, series, tooltip }, true);
    this.drawn = true;
    this.stale = false;
    this.moveMarks();
  }

  /** Keeps ticks to three digits, so that noise on a constant looks flat, and lets a fall's last spike run off the axis. */
  scale(yAxis, points) {
    if (points.length === 0) return;
    const [least, most] = PlotView.extent(points);
    const largest = Math.max(-least, most);
    const tick = largest === 0 ? 1 : 10 ** Math.max(Math.floor(Math.log10(largest)) - 2, -9);
    if (most - least < tick) {
      const middle = Math.round((least + most) / 2 / tick);
      Object.assign(yAxis, { min: (middle - 2) * tick, max: (middle + 2) * tick, interval: tick });
      return;
    }
    const lastMoments = this.series[0].x.at(-1) - 0.02 * (this.window[1] - this.window[0]);
    const [low, high] = PlotView.extent(this.overTime ? points.filter(([time]) => time < lastMoments) : points);
    if (high > low && most - least > 10 * (high - low)) {
      Object.assign(yAxis, { min: low - 0.1 * (high - low), max: high + 0.1 * (high - low) });
      Object.assign(yAxis.axisLabel, { showMinLabel: false, showMaxLabel: false });
    } else {
      yAxis.minInterval = tick;
    }
  }

  static extent(points) {
    return points.reduce(([least, most], [, y]) => [Math.min(least, y), Math.max(most, y)], [Infinity, -Infinity]);
  }

  static format(value) {
    const rounded = Number(Number(value).toPrecision(7));
    const size = Math.abs(rounded);
    return size > 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded);
  }

  axisOption(name, nameGap) {
    const option = {
      name, nameGap, nameLocation: 'middle', nameTextStyle: { color: '#1c2329' }, scale: true, splitNumber: 4,
      axisLine: { onZero: false }, axisLabel: { formatter: PlotView.format, fontSize: 11, hideOverlap: true },
    };
    const ends = { min: -this.reach, max: this.reach, axisLabel: { ...option.axisLabel, showMinLabel: false, showMaxLabel: false } };
    return this.reach ? { ...option, ...ends } : option;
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
