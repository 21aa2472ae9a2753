import * as THREE from 'three';
import { OrbitControls } from 'orbit';

/** A robot in 3D, drawn by three.js under a camera that the reader turns and zooms. */
class SpaceView extends SceneView {
  /** three.js lays cylinders and cones along y. */
  static AXIS = new THREE.Vector3(0, 1, 0);

  /** The floor reaches this many squares of its grid from the robot. */
  static TILES = 96;

  constructor(figure, scene, columns) {
    super(figure, scene, columns);
    figure.classList.add('space');
    const context = this.canvas.getContext('webgl2', { antialias: true, preserveDrawingBuffer: true });
    if (!context) {
      figure.querySelector('.views').textContent = 'This browser has no WebGL 2, which the view in 3D needs.';
      return;
    }
    this.renderer = new THREE.WebGLRenderer({ canvas: this.canvas, context });
    this.renderer.shadowMap.enabled = true;
    this.world = new THREE.Scene();
    this.world.background = new THREE.Color('#fff');
    this.world.fog = new THREE.Fog('#fff');
    this.floor = new THREE.Group().rotateY(this.slope);
    this.world.add(this.floor);
    this.reach = SpaceView.TILES * this.spacing;
    this.addLights();
    this.addGround();
    for (const part of this.parts) {
      part.objects = this.objectsOf(part);
      this.floor.add(...part.objects);
    }
    this.addCamera();
  }

  addLights() {
    const { size } = this;
    const sun = new THREE.DirectionalLight('#fff', 2);
    sun.position.set(0.7, -0.1, 1).multiplyScalar(3 * size);
    sun.shadow.camera.up.set(0, 0, 1);
    sun.castShadow = true;
    sun.shadow.mapSize.set(1024, 1024);
    Object.assign(sun.shadow.camera, { left: -size, right: size, top: size, bottom: -size, near: size, far: 6 * size });
    this.floor.add(sun, new THREE.AmbientLight('#fff', 1.4));
  }

  /** The floor's pieces are painted in order under everything else, so they need no depth. */
  addGround() {
    const square = new THREE.PlaneGeometry();
    this.pieces = this.ground.map(([, , color]) => new THREE.Mesh(square, new THREE.MeshBasicMaterial({ color })));
    this.pieces.forEach((piece, i) => {
      piece.renderOrder = i - this.pieces.length;
      piece.material.depthTest = false;
    });
    this.grid = new THREE.Mesh(square, new THREE.MeshBasicMaterial({ map: SpaceView.tiles(), transparent: true, depthWrite: false }));
    this.grid.scale.setScalar(2 * this.reach);
    const shade = new THREE.Mesh(square, new THREE.ShadowMaterial({ opacity: 0.16, depthWrite: false }));
    shade.scale.setScalar(4 * this.size);
    shade.receiveShadow = true;
    this.floor.add(...this.pieces, this.grid, shade);
  }

  /** A texture, and not lines, so that the grid fades into the distance without flicker. */
  static tiles() {
    const tile = Object.assign(document.createElement('canvas'), { width: 128, height: 128 });
    const pen = Object.assign(tile.getContext('2d'), { strokeStyle: '#0003', lineWidth: 2 });
    pen.strokeRect(0, 0, 128, 128);
    const texture = new THREE.CanvasTexture(tile);
    texture.repeat.setScalar(2 * SpaceView.TILES);
    return Object.assign(texture, { wrapS: THREE.RepeatWrapping, wrapT: THREE.RepeatWrapping, anisotropy: 4 });
  }

  addCamera() {
    const { size } = this;
    this.camera = new THREE.PerspectiveCamera(28, 1, size / 50, 200 * size);
    this.camera.up.set(0, 0, 1);
    const controls = new OrbitControls(this.camera, this.canvas);
    Object.assign(controls, { minDistance: size / 4, maxDistance: 15 * size, maxPolarAngle: Math.PI / 2 });
    // An upward swipe still scrolls a phone's page.
    this.canvas.style.touchAction = 'pan-y';
    const buttons = this.figure.querySelectorAll('.views button');
    for (const button of buttons) {
      const [azimuth, elevation] = button.dataset.from.split(',').map(Number);
      const level = Math.cos(elevation);
      button.onclick = () => {
        controls.target.set(0, 0, 0.45 * size);
        this.camera.position.set(level * Math.sin(azimuth), -level * Math.cos(azimuth), Math.sin(elevation));
        this.camera.position.multiplyScalar(2.8 * size).add(controls.target);
        controls.update();
      };
    }
    buttons[0].click();
    controls.addEventListener('change', () => this.render());
  }

  /** A rod or a line is a shaft and two balls, and an arrow a shaft and a head. Each has a size of 1. */
  objectsOf({ form, colour, mesh }) {
    const robots = form === 'rod' || form === 'solid';
    const material = robots
      ? new THREE.MeshLambertMaterial({ color: colour, flatShading: form === 'solid', side: THREE.DoubleSide })
      : new THREE.MeshBasicMaterial({ color: colour, transparent: true, depthTest: false, opacity: form === 'cone' ? 0.2 : 1 });
    const shaft = () => new THREE.CylinderGeometry(1, 1, 1, 12).translate(0, 0.5, 0);
    const ball = () => new THREE.SphereGeometry(1, 16, 8);
    const cone = () => new THREE.ConeGeometry(1, 1, 32).translate(0, 0.5, 0);
    const solid = () => new THREE.BufferGeometry()
      .setFromPoints(mesh[0].map((x, i) => new THREE.Vector3(x, mesh[1][i], mesh[2][i]))).setIndex(mesh[3]);
    const shapes = { solid: [solid], arrow: [shaft, cone], cone: [cone] }[form] ?? [shaft, ball, ball];
    return shapes.map((shape) => Object.assign(new THREE.Mesh(shape(), material), { castShadow: robots, renderOrder: robots ? 0 : 1 }));
  }

  draw(point, [focusX, focusY], focusZ) {
    if (!this.renderer) return;
    this.floor.position.set(0, 0, -focusZ).applyQuaternion(this.floor.quaternion);
    const near = (value) => Math.max(-this.reach, Math.min(this.reach, value));
    this.ground.forEach(([[back, front], [right, left]], i) => {
      const [x1, x2, y1, y2] = [back - focusX, front - focusX, right - focusY, left - focusY].map(near);
      this.pieces[i].position.set((x1 + x2) / 2, (y1 + y2) / 2, 0);
      this.pieces[i].scale.set(x2 - x1, y2 - y1, 1);
    });
    this.grid.position.set(-(focusX % this.spacing), -(focusY % this.spacing), 0);
    for (const part of this.parts) this.place(part, ...part.points.map((index) => new THREE.Vector3(...point(index))));
    this.render();
  }

  place({ form, width, objects }, from, to, third) {
    const radius = (width * this.size) / 2;
    const length = from.distanceTo(to);
    for (const object of objects) object.visible = form === 'arrow' || form === 'cone' ? length > 0.005 * this.size : length >= 0;
    if (form === 'solid') {
      const x = to.sub(from).normalize();
      const z = x.clone().cross(third.sub(from)).normalize();
      objects[0].quaternion.setFromRotationMatrix(new THREE.Matrix4().makeBasis(x, z.clone().cross(x), z));
      objects[0].position.copy(from);
    } else if (form === 'cone') {
      const centre = from.clone().setZ(to.z);
      SpaceView.stretch(objects[0], centre, from, centre.distanceTo(to));
    } else if (form === 'arrow') {
      const neck = to.clone().lerp(from, Math.min(1, (8 * radius) / length));
      SpaceView.stretch(objects[0], from, neck, radius);
      SpaceView.stretch(objects[1], neck, to, 3 * radius);
    } else {
      SpaceView.stretch(objects[0], from, to, radius);
      [from, to].forEach((end, i) => {
        objects[1 + i].position.copy(end);
        objects[1 + i].scale.setScalar(radius);
      });
    }
  }

  static stretch(object, from, to, radius) {
    const span = to.clone().sub(from);
    object.position.copy(from);
    object.scale.set(radius, span.length(), radius);
    object.quaternion.setFromUnitVectors(SpaceView.AXIS, span.normalize());
  }

  render() {
    const { camera, canvas, renderer } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) => Math.round(side * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) renderer.setSize(width, height, false);
    camera.aspect = width / height;
    camera.updateProjectionMatrix();
    const distance = camera.position.length();
    Object.assign(this.world.fog, { near: distance + 2 * this.size, far: distance + 12 * this.size });
    renderer.render(this.world, camera);
  }
}

